//! Finding a board's serial port, and opening it.

use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::time::{Duration, Instant};

use serialport::{SerialPort, SerialPortInfo, SerialPortType};

use super::host::Channel;
use super::serial::BITS_PER_CHARACTER;

use crate::error::{Error, Result};
use crate::target::Board;

/// An adapter and its driver keep bytes from before the port was opened, perhaps from another
/// bitstream. Within this time they have handed all of those over.
const DRAINING: Duration = Duration::from_millis(300);

/// An FTDI adapter holds bytes back for up to 16 ms in each direction.
const PAUSE: Duration = Duration::from_millis(60);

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
    let mut port = drained(name, baud)?;
    port.set_timeout(timeout).map_err(io::Error::from)?;
    Ok(BufReader::new(port))
}

/// Both directions of a board's serial port.
pub(crate) fn open_channel(name: &str, baud: u32) -> Result<impl Channel + use<>> {
    let byte_time = Duration::from_secs(BITS_PER_CHARACTER.into()) / baud;
    Ok(Serial { port: drained(name, baud)?, byte_time, sent_by: Instant::now() })
}

struct Serial {
    port: Box<dyn SerialPort>,
    byte_time: Duration,
    /// When all that was written will have left the adapter.
    sent_by: Instant,
}

impl Channel for Serial {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.sent_by = self.sent_by.max(Instant::now()) + self.byte_time * bytes.len() as u32;
        self.port.set_timeout(self.sent_by.duration_since(Instant::now()) + 20 * PAUSE)?;
        self.port.write_all(bytes)
    }

    fn receive(&mut self) -> io::Result<Vec<u8>> {
        let (sending, mut bytes) = (self.sent_by.duration_since(Instant::now()), vec![0; 4096]);
        self.port.set_timeout(sending + PAUSE + 4 * self.byte_time)?;
        let length = match self.port.read(&mut bytes) {
            Ok(0) => Err(ErrorKind::UnexpectedEof.into()),
            // A host that is stopped and continued has its wait interrupted.
            Err(error) if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Interrupted) => {
                Ok(0)
            }
            read => read,
        };
        bytes.truncate(length?);
        Ok(bytes)
    }
}

fn drained(name: &str, baud: u32) -> Result<Box<dyn SerialPort>> {
    let mut port = serialport::new(name, baud).timeout(DRAINING / 10).open().map_err(|error| match error.kind {
        serialport::ErrorKind::Io(ErrorKind::PermissionDenied) => {
            Error::Tool(format!("cannot open {name}: {error}. Join its group, as in `sudo usermod -aG dialout $USER`, and log in again"))
        }
        _ => Error::Input(format!("cannot open {name} as a serial port: {error}. Run monitor without --port to list the likely ones")),
    })?;
    let end = Instant::now() + DRAINING;
    while Instant::now() < end {
        if port.read(&mut [0; 4096]).is_err_and(|error| error.kind() != ErrorKind::TimedOut) {
            break;
        }
    }
    Ok(port)
}
