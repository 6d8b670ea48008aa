; The boot sector of a formatted disk. It starts the load module at relative sector 5 if that is a
; SYS0/SYS, and otherwise says that the disk holds no system.
;
;   pasmo --equ MODEL=1 boot.asm boot1.bin
;   pasmo --equ MODEL=3 boot.asm boot3.bin

BUFFER  equ     5100h           ; below the programs' memory, which outlives a reset
DISPLAY equ     0033h
RESTORE equ     0Bh
SEEK    equ     1Bh
READ    equ     88h
ABORT   equ     0D0h

        if      MODEL = 1
BASE    equ     4200h
        else
BASE    equ     4300h
        endif

        org     BASE
        nop
        cp      0               ; the operand is the directory's first lump
        di
        ld      sp,41E0h
        if      MODEL = 1
        ld      hl,37ECh
        ld      a,(density)
        ld      (hl),a          ; a doubler changes controller; without one the command is aborted
        ld      (hl),ABORT
        ld      a,(pdrive)
        ld      (37EEh),a
        else
        xor     a
        out     (0E4h),a        ; the controller is polled
        endif
        call    home
        ld      hl,BUFFER+255

record: call    word            ; E = type, D = length
        ld      b,d
        ld      a,e
        cp      20h
        jr      nc,nosys
        dec     e
        jr      z,block
        dec     e
        jr      z,start
skip:   call    byte
        djnz    skip
        jr      record

block:  call    word
        ld      a,d
        sub     52h
        cp      0F0h-52h        ; a SYS0 keeps out of 5200H-EFFFH; version 2.5 has its driver above that
        jr      c,nosys
        dec     b
        dec     b
store:  call    byte
        ld      (de),a
        inc     de
        djnz    store
        jr      record

start:  call    word
        ex      de,hl
        ld      a,(hl)
        inc     hl
        cp      0A5h            ; and has this byte at its entry
        jr      nz,nosys
        jp      (hl)

nosys:  ld      hl,text
say:    ld      a,(hl)
        inc     hl
        or      a
stop:   jr      z,stop
        call    DISPLAY
        jr      say

word:   call    byte
        ld      e,a
        call    byte
        ld      d,a
        ret

; A = the file's next byte. HL points into the buffer.
byte:   inc     l
        ld      a,(hl)
        ret     nz
        exx
        ld      hl,sector
        inc     (hl)
        ld      a,(hl)
        inc     hl
        cp      (hl)            ; past the side's last sector?
        jr      nz,try
        inc     hl
        ld      a,(hl)
        ld      (sector),a
        inc     hl
        ld      b,(hl)          ; the side bit, or 0 on a one-sided disk
        inc     hl
        ld      a,(hl)
        xor     b
        ld      (hl),a
        and     b
        jr      nz,try
        inc     hl
        inc     (hl)            ; the track

try:    ld      a,(track)
        if      MODEL = 1
        ld      de,37EFh
        ld      (de),a
        ld      a,SEEK
        call    command
        ld      a,(sector)
        ld      (37EEh),a
        ld      bc,BUFFER
        ld      (hl),READ
        call    delay
first:  ld      a,3
        and     (hl)
        jp      po,first        ; busy, and no byte yet
        jr      z,over
poll:   bit     1,(hl)
        jp      z,poll
        ld      a,(de)
        ld      (bc),a
        inc     c
        jp      nz,poll
        else
        out     (0F3h),a
        ld      a,SEEK
        call    command
        ld      a,(sector)
        out     (0F2h),a
        ld      hl,BUFFER
        ld      bc,00F3h
        ld      e,2
        ld      a,READ
        out     (0F0h),a
        call    delay
first:  in      a,(0F0h)
        and     3
        jp      po,first        ; busy, and no byte yet
        jr      z,over
poll:   in      a,(0F0h)
        and     e
        jp      z,poll
        ini
        jp      nz,poll
        endif
over:   call    finish
        and     9Ch
        exx
        ld      a,(hl)
        ret     z
        exx
        call    home
        ld      hl,tries
        dec     (hl)
        jr      nz,try
        jr      nosys

; Runs a head movement, and leaves the controller's status in A.
home:   ld      a,RESTORE
command:
        if      MODEL = 1
        ld      hl,select
        ld      b,(hl)
        ld      hl,37E1h
        ld      (hl),b
        ld      l,0ECh
        ld      (hl),a
        else
        ld      b,a
        ld      a,(select)
        out     (0F4h),a
        ld      a,b
        out     (0F0h),a
        endif
finish: call    delay
        if      MODEL = 1
        ld      a,(hl)
        else
        in      a,(0F0h)
        endif
        bit     0,a
        jr      nz,finish
        ret

delay:  ld      a,8
pause:  dec     a
        jr      nz,pause
        ret

text:   db      1Ch,1Fh,'NO SYSTEM',0
tries:  db      10

; FORMAT fills in the rest.
        ds      BASE+0F6h-$
density: db     0               ; Model I: the doubler's command
sector: db      0               ; the ID of the sector last read
        db      0               ; one more than a side's last ID
        db      0               ; a side's first ID
        db      0               ; the side bit
select: db      0               ; drive 0, with the side and, on the Model III, the density
track:  db      0
pdrive: db      0,0,0           ; bytes 6, 2 and 7 of the PDRIVE entry, for SYS0
