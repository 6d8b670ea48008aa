//! Lays the 64x16 screen and its status lines out in a window of any size.

use std::io;

use crossterm::style::Attribute;
use crossterm::terminal;

use super::frame::Frame;
use super::glyph::{COLUMNS, Graphics, ROWS};
use super::{status, tty};

/// The border, the screen, two status lines and four for a notice.
const FULL_SIZE: (usize, usize) = (COLUMNS + 2, ROWS + 8);

/// What is to be shown.
pub(super) struct Scene<'a> {
    pub(super) rows: Vec<Vec<char>>,
    /// The cursor's offset in the screen, which a small window keeps in sight.
    pub(super) cursor: usize,
    pub(super) drives: &'a [String],
    pub(super) speed: String,
    pub(super) notice: &'a str,
    pub(super) graphics: Graphics,
}

/// The full-window display.
#[derive(Default)]
pub(super) struct Screen {
    /// The window's columns and rows, and the frame on show; `None` until both are known.
    shown: Option<((u16, u16), Frame)>,
}

impl Screen {
    /// The window has been resized or written over.
    pub(super) fn forget(&mut self) {
        self.shown = None;
    }

    pub(super) fn draw(&mut self, scene: &Scene<'_>) -> io::Result<()> {
        let (size, old) = self.shown.take().unzip();
        // A serial line or a fresh pseudo-terminal has no size.
        let measure = || terminal::size().ok().filter(|&(columns, rows)| columns > 0 && rows > 0);
        let size = size.or_else(measure).unwrap_or((80, 24));
        let frame = lay_out(scene, size);
        let mut out = Vec::new();
        frame.paint(old.as_ref(), &mut out)?;
        self.shown = Some((size, frame));
        tty::send(&out)
    }
}

/// As the window shrinks, the border goes first, then the status lines, then part of the screen.
fn lay_out(scene: &Scene<'_>, (columns, rows): (u16, u16)) -> Frame {
    let width = usize::from(columns).min(FULL_SIZE.0);
    let height = usize::from(rows).min(FULL_SIZE.1);
    let centre = |whole: u16, part: usize| (whole - part as u16) / 2;
    let mut frame = Frame::new((centre(columns, width), centre(rows, height)), width, height);

    let margin = usize::from(width == FULL_SIZE.0 && height >= ROWS + 4);
    let cramped = width < COLUMNS || height < ROWS;
    let visible = if height < ROWS { height.max(2) - 1 } else { ROWS };
    let left = (scene.cursor % COLUMNS + 1).saturating_sub(width);
    let top = (scene.cursor / COLUMNS + 1).saturating_sub(visible);
    for (y, row) in scene.rows.iter().skip(top).take(visible).enumerate() {
        frame.put((margin, margin + y), Attribute::Reset, row.iter().skip(left).copied());
    }
    if margin > 0 {
        draw_border(&mut frame, scene.graphics);
    }

    let below = visible + 2 * margin;
    let state = if cramped {
        format!("Enlarge to {COLUMNS}x{ROWS}. Ctrl-Q quits.")
    } else {
        status::drives_and_speed(scene.drives, &scene.speed, width)
    };
    frame.put((0, below), Attribute::Reset, state.chars());
    frame.put((0, below + 1), Attribute::Dim, status::KEYS.chars());

    // A notice covers the status lines, and then the screen, if it must.
    let notice: Vec<_> = scene.notice.lines().flat_map(|line| status::wrap(line, width)).collect();
    let shown = notice.len().min(height).min(6);
    for (y, line) in ((below + 2).min(height - shown)..).zip(notice).take(shown) {
        frame.put((0, y), Attribute::Bold, line.into_iter().chain(std::iter::repeat(' ')));
    }
    frame
}

fn draw_border(frame: &mut Frame, graphics: Graphics) {
    let [across, down, top_left, top_right, bottom_left, bottom_right] = match graphics {
        Graphics::Ascii => ['-', '|', '+', '+', '+', '+'],
        _ => ['─', '│', '┌', '┐', '└', '┘'],
    };
    for (y, left, right) in [(0, top_left, top_right), (ROWS + 1, bottom_left, bottom_right)] {
        let edge = [left].into_iter().chain([across; COLUMNS]).chain([right]);
        frame.put((0, y), Attribute::Dim, edge);
    }
    for y in 1..=ROWS {
        frame.put((0, y), Attribute::Dim, [down]);
        frame.put((COLUMNS + 1, y), Attribute::Dim, [down]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn window(size: (u16, u16), cursor: usize, notice: &str) -> String {
        let mut rows = vec![vec!['.'; COLUMNS]; ROWS];
        rows[cursor / COLUMNS][cursor % COLUMNS] = '@';
        let (speed, graphics) = ("max".into(), Graphics::Sextants);
        let scene = Scene { rows, cursor, drives: &[], speed, notice, graphics };
        let mut out = Vec::new();
        lay_out(&scene, size).paint(None, &mut out).unwrap();
        let mut terminal = vt100::Parser::new(size.1, size.0, 0);
        terminal.process(&out);
        terminal.screen().contents()
    }

    #[test]
    fn the_cursor_is_in_sight_at_every_size() {
        for columns in [1, 2, 40, 63, 64, 65, 66, 80, 500] {
            for rows in [1, 2, 15, 16, 17, 19, 20, 24, 200] {
                for cursor in [0, 63, 500, 1023] {
                    let shown = window((columns, rows), cursor, "");
                    assert!(shown.contains('@'), "{columns}x{rows}, cursor {cursor}:\n{shown}");
                }
            }
        }
    }

    #[test]
    fn a_window_of_64x16_shows_the_whole_screen_and_still_a_notice() {
        assert_eq!(window((64, 16), 0, "").matches('.').count(), 1023);
        assert!(window((64, 16), 0, "disk changed").contains("disk changed"));
    }
}
