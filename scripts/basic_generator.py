"""Random BASIC programs that always end, and that report each error and go on."""

import random

NUMBERS = ["A", "B", "C", "I%", "J%", "D#", "E#", "X(K)", "Y%(K,1)"]
STRINGS = ["A$", "B$", "C$", "S$(K)"]
FUNCTIONS = [
    "ABS",
    "INT",
    "FIX",
    "SGN",
    "SQR",
    "SIN",
    "COS",
    "TAN",
    "ATN",
    "LOG",
    "EXP",
    "CINT",
    "CSNG",
    "CDBL",
    "FNA",
]
OPERATORS = ["+", "-", "*", "/"] * 3 + ["[", " AND ", " OR ", "<", "=", ">=", "<>"]
FORMATS = ["##.##", "+###", "$$#,###.##", "**##.#-", "#.##[[[[", "## AND ##"]
WORDS = ["", "A", "HELLO", "12.5", " TRS-80 ", "a,b", "-3E2X"]
HANDLER = 9000


class Generator:
    """Makes one program. Jumps only go forward, and nothing assigns to a loop's variable."""

    def __init__(self, seed: int, may_put: bool) -> None:
        self.chance = random.Random(seed)
        self.may_put = may_put

    def pick(self, *choices: str) -> str:
        return self.chance.choice(choices)

    def literal(self) -> str:
        whole, size = self.chance.randrange, self.chance.uniform(0, 100)
        return self.pick(
            str(whole(10)),
            str(whole(10)),
            str(whole(40000)),
            f"{size:.2f}",
            f"{size:.9f}",
            f"{size:.1f}{self.pick('E', 'D')}{whole(-12, 12)}",
            f"&H{whole(65536):X}",
        )

    def small(self) -> str:
        return self.pick(*"0112345", "K", "LEN(A$)")

    def number(self, depth: int = 2) -> str:
        if depth == 0 or self.chance.random() < 0.25:
            return self.pick(self.literal(), self.pick(*NUMBERS))
        one, other, text = self.number(depth - 1), self.number(depth - 1), self.string(depth - 1)
        operation = f"{one}{self.pick(*OPERATORS)}{other}"
        return self.pick(
            *[operation] * 3,
            f"({operation})",
            f"{self.pick('-', 'NOT ')}{one}",
            *[f"{self.pick(*FUNCTIONS)}({one})"] * 2,
            f"{self.pick('LEN', 'VAL', 'ASC', 'FRE')}({text})",
            f"INSTR({text},{self.string(0)})",
            f"({text}{self.pick('<', '=', '>')}{self.string(0)})",
            f"RND({self.small()})",
            f"CVS(MKS$({one}))",
        )

    def string(self, depth: int = 2) -> str:
        if depth == 0 or self.chance.random() < 0.25:
            return self.pick(f'"{self.pick(*WORDS)}"', self.pick(*STRINGS))
        text = self.string(depth - 1)
        return self.pick(
            f"{text}+{self.string(depth - 1)}",
            f"{self.pick('LEFT$', 'RIGHT$', 'MID$')}({text},{self.small()})",
            f"MID$({text},{self.small()},{self.small()})",
            f"STR$({self.number(depth - 1)})",
            f"CHR$(65+{self.small()})",
            f'STRING$({self.small()},"*")',
            f"FNB$({text})",
        )

    def items(self) -> str:
        def item() -> str:
            tab = f"TAB({self.chance.randrange(70)})"
            return self.pick(self.number(), self.number(), self.string(), tab)

        count = self.chance.randint(1, 3)
        return "".join(item() + self.pick(";", ";", ",") for _ in range(count))[:-1]

    def simple(self) -> str:
        return self.pick(
            *[f"{self.pick(*NUMBERS)}={self.number()}"] * 3,
            *[f"{self.pick(*STRINGS)}={self.string()}"] * 2,
            *[f"PRINT {self.items()}{self.pick('', '', ';')}"] * 4,
            f'PRINT USING"{self.pick(*FORMATS)}";{self.number(1)}',
            f"MID$({self.pick(*STRINGS)},{self.small()})={self.string(1)}",
            f"{self.pick('LSET', 'RSET')} {self.pick(*STRINGS)}={self.string(1)}",
            f"READ {self.pick(*NUMBERS, *STRINGS)}",
            self.pick("RESTORE", "GOSUB 8000", 'CMD"F=SWAP",A,B', 'CMD"O",0,X(0)'),
            f"SET({self.small()},40):PRINT POINT({self.small()},40)",
        )

    def file(self) -> list[str]:
        """Lines that write a file and read it back. No PUT or PRINT# has an expression to fail."""
        return self.chance.choice(
            [
                ['OPEN"O",1,"T:1":PRINT#1,A;D#,A$:PRINT#1,B$;",";I%:CLOSE',
                 'OPEN"I",1,"T:1":INPUT#1,B,E#,C$:LINE INPUT#1,A$:PRINT EOF(1):CLOSE'],
                ['OPEN"R",1,"R:1":FIELD 1,6 AS F$,4 AS G$:LSET F$=A$:LSET G$=MKS$(A)',
                 "PUT 1,1:GET 1,1:PRINT F$;CVS(G$);LOF(1):CLOSE"],
                ['OPEN"O",1,"M:1","MU":PUT 1,,,A,LEFT$(B$,9),D#;:CLOSE',
                 'OPEN"I",1,"M:1","MU":GET 1,,,C,C$,B;:PRINT LOC(1)!:CLOSE'],
            ][: 3 if self.may_put else 1]
        )  # fmt: skip

    def block(self, later: str) -> list[str]:
        """Lines that may jump to line `later`."""
        step = self.pick("", "", " STEP 2", " STEP .5")
        return self.chance.choice(
            [
                *[[self.simple() + ":" + self.simple()]] * 4,
                [f"IF {self.number()} THEN {self.simple()} ELSE {self.simple()}"],
                [f"IF {self.number(1)}>{self.number(1)} THEN {later}"],
                [f"ON {self.small()} GOTO {later},{later}"],
                [f"FOR K=0 TO {self.pick(*'0123')}{step}", self.simple(), "NEXT:K=2"],
                self.file(),
            ]
        )

    def program(self) -> str:
        data = ",".join(self.pick(self.literal(), self.pick(*WORDS)) for _ in range(8))
        lines = [
            f"10 CLS:CLEAR {self.pick('80', '300', '2000')}:ON ERROR GOTO {HANDLER}",
            f"20 DIM X(3),Y%(3,1),S$(3):DATA {data}",
            f'30 DEF FNA(X)=X*{self.literal()}-A:DEF FNB$(X$)="<"+X$+">"',
        ]
        for start in range(100, 1600, 100):
            lines.append(f"{start} REM")
            block = self.block(str(start + 100 * self.chance.randint(1, 2)))
            lines += [f"{start + 1 + at} {text}" for at, text in enumerate(block)]
        lines += [
            "1600 REM",
            f"1700 PRINT {';'.join(NUMBERS + STRINGS)};MEM:END",
            f"8000 PRINT {self.items()}:RETURN",
            f'{HANDLER} PRINT"ERROR";ERR/2+1;ERL:RESUME NEXT',
        ]
        return "\n".join(line for line in lines if len(line) <= 240) + "\n"
