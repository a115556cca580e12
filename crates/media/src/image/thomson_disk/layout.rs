//! Where the sectors of a Thomson disk lie in its image.

use super::{BLOCK_SECTORS, SIDE_TRACKS, TRACK_SECTORS};

const SHORT_SIDE_TRACKS: usize = 40;
const MAX_SIDES: usize = 4;
const DOUBLE_DENSITY_BYTES: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    /// Each side follows the whole of the one before, as in an fd file.
    SideAfterSide { side_tracks: usize },
    /// Two sides take turns, track by track, as imaging tools read them.
    InTurn,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout {
    pub(super) sector_bytes: usize,
    pub(super) order: Order,
}

impl Layout {
    /// The layout of an fd file.
    pub(super) const USUAL: Self = Self::side_after_side(DOUBLE_DENSITY_BYTES);

    pub(super) const fn side_after_side(sector_bytes: usize) -> Self {
        let side_tracks = SIDE_TRACKS;
        Self {
            sector_bytes,
            order: Order::SideAfterSide { side_tracks },
        }
    }

    pub(super) fn with_short_sides(self) -> Self {
        let side_tracks = SHORT_SIDE_TRACKS;
        Self {
            order: Order::SideAfterSide { side_tracks },
            ..self
        }
    }

    pub(super) fn is_double_density(self) -> bool {
        self.sector_bytes == DOUBLE_DENSITY_BYTES
    }

    /// Returns how much of a sector holds data. In double density its last byte does not.
    pub(super) fn data_bytes(self) -> usize {
        self.sector_bytes - usize::from(self.is_double_density())
    }

    pub(super) fn side_count(self) -> usize {
        match self.order {
            Order::SideAfterSide { .. } => MAX_SIDES,
            Order::InTurn => 2,
        }
    }

    /// Returns how many blocks a side can have. Single density has room for fewer in its table.
    pub(super) fn side_blocks(self) -> usize {
        let tracks = match self.order {
            _ if !self.is_double_density() => SHORT_SIDE_TRACKS,
            Order::SideAfterSide { side_tracks } => side_tracks,
            Order::InTurn => SIDE_TRACKS,
        };
        tracks * TRACK_SECTORS / BLOCK_SECTORS
    }

    /// Returns where a sector starts. Sectors count from 0 through all the tracks of a side.
    pub(super) fn offset(self, side: usize, sector: usize) -> usize {
        let track = sector / TRACK_SECTORS;
        let tracks_before = match self.order {
            Order::SideAfterSide { side_tracks } => side * side_tracks + track,
            Order::InTurn => track * 2 + side,
        };
        (tracks_before * TRACK_SECTORS + sector % TRACK_SECTORS) * self.sector_bytes
    }
}
