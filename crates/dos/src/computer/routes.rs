//! Routes: sending a device's traffic to other drivers.

use super::{Computer, DriverRequest, Flow};
pub use crate::resident::ROUTED;

/// Serves a request to the device at `dcb`, whose type byte is [`ROUTED`]. Output goes to every target;
/// input comes from the first that has any.
///
/// # Errors
/// Whatever exit a driver takes.
pub fn transfer(computer: &mut dyn Computer, dcb: u16, request: DriverRequest) -> Flow<u8> {
    let routes = computer.dos().routes().into_iter().filter(|&(from, _)| from == dcb);
    for target in routes.filter_map(|(_, target)| target.dcb()) {
        let answer = computer.call_driver(target, request)?;
        if request == DriverRequest::Get && answer != 0 {
            return Ok(answer);
        }
    }
    Ok(match request {
        DriverRequest::Get => 0,
        DriverRequest::Put(byte) | DriverRequest::Control(byte) => byte,
    })
}
