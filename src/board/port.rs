//! Finding a board's serial port, and opening it.

use std::io::{BufRead, BufReader, ErrorKind, Read};
use std::time::{Duration, Instant};

use serialport::{SerialPortInfo, SerialPortType};

use crate::error::{Error, Result};
use crate::target::Board;

/// An adapter and its driver keep bytes from before the port was opened, perhaps from another
/// bitstream. Within this time they have handed all of those over.
const DRAINING: Duration = Duration::from_millis(300);

/// Those of `ports` that may be the serial line of one of `boards`, the likeliest first.
pub(crate) fn likely_ports(boards: &[Board], ports: Vec<SerialPortInfo>) -> Vec<String> {
    let describe = |port: SerialPortInfo| match port.port_type {
        SerialPortType::UsbPort(usb) => {
            let mut adapters = boards.iter().map(|board| board.adapter);
            match adapters.find(|it| (it.vendor, it.product) == (usb.vid, usb.pid)) {
                Some(adapter) if adapter.has_two_ports && usb.interface == Some(0) => None,
                Some(adapter) => Some((0, format!("{}  {}", port.port_name, adapter.name))),
                None => {
                    Some((1, format!("{}  {}", port.port_name, usb.product.unwrap_or_default())))
                }
            }
        }
        _ => port.port_name.to_lowercase().contains("usb").then_some((1, port.port_name)),
    };
    let mut ports: Vec<_> = ports.into_iter().filter_map(describe).collect();
    ports.sort();
    ports.into_iter().map(|(_, port)| port).collect()
}

/// The bytes that the board sends from now on. Reading fails after `timeout` without one.
pub(crate) fn open(name: &str, baud: u32, timeout: Duration) -> Result<impl BufRead + use<>> {
    let mut port = serialport::new(name, baud).timeout(DRAINING / 10).open().map_err(|error| match error.kind {
        serialport::ErrorKind::Io(ErrorKind::PermissionDenied) => {
            Error::Tool(format!("cannot open {name}: {error}. Join its group, as in `sudo usermod -aG dialout $USER`, and log in again"))
        }
        _ => Error::Input(format!("cannot open {name} as a serial port: {error}. Leave out --port to list the likely ones")),
    })?;
    let end = Instant::now() + DRAINING;
    while Instant::now() < end {
        if port.read(&mut [0; 4096]).is_err_and(|error| error.kind() != ErrorKind::TimedOut) {
            break;
        }
    }
    port.set_timeout(timeout).map_err(std::io::Error::from)?;
    Ok(BufReader::new(port))
}
