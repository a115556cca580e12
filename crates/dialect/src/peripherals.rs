//! The printers, plotters, floor turtles and ports that programs can use.

use retrologo_hardware::peripherals::PortSpec;
use serde::Deserialize;

/// The devices that can be connected to the machine.
#[derive(Clone, Debug, Default)]
pub struct PeripheralRules {
    /// The numbers by which the user may choose a printer.
    pub printers: Vec<u8>,
    pub plotter: DeviceFiles,
    pub floor_turtle: DeviceFiles,
    /// The address of the port that leads to the sound chip.
    pub sound_port: Option<u16>,
    pub parallel_ports: Vec<PortSpec>,
}

/// The choices that the user has on connecting a plotter or a floor turtle.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct DeviceFiles {
    /// The printers that it may stand in for. Without a list, it may stand in for any.
    pub printers: Option<Vec<u8>>,
    /// The data files that are known without a disk.
    pub models: Vec<String>,
    /// The extension of its data files.
    pub extension: String,
}
