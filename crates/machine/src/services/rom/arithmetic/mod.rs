//! BASIC's arithmetic, as machine code borrows it.
//!
//! "The value" is the accumulator's. A second single is in BCDE, with its exponent in B, and a
//! second double is at 4127H.

/// A row whose handler is `fn(&mut Board) -> Computed`, and takes about `cycles` in the original.
macro_rules! routine {
    ($at:expr, $name:expr, $cycles:expr, $work:expr) => {
        $crate::runtime::Service::both(
            $at,
            $name,
            $crate::runtime::Handler::OnBoard(|board| {
                board.clock.spend($cycles);
                $crate::services::rom::accumulator::attempt(board, $work)
            }),
        )
    };
}

pub(super) mod conversions;
pub(super) mod digits;
pub(super) mod functions;
pub(super) mod moves;
mod operands;
pub(super) mod operators;
