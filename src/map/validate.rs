//! Checks a map's guarantees through its public queries, with none of the generators' logic.

use std::collections::BTreeSet;

use petgraph::unionfind::UnionFind;

use super::{Cover, Map, MapKind, Terrain};
use crate::base::error::{Result, ensure};
use crate::region::CellGrid;

/// How far a position may be above or below the ground that it stands on, in metres. This allows for rounding.
pub(super) const HEIGHT_TOLERANCE: f32 = 1e-3;

/// How far a solid prop may reach into a walkable cell, in metres. This allows for rounding.
const SOLID_TOLERANCE: f32 = 0.02;

/// How far the foot of what people have built may be from the ground under its middle, in metres.
const BUILT_TOLERANCE: f32 = 1.5;

/// How far across a quad the ground is tested, along both axes. One point lies in each of the quad's two triangles.
const QUAD_PROBES: [f32; 2] = [0.3, 0.7];

impl Map {
    /// Checks what every map promises: each region's position is walkable, its own and clear of props; the spawn is
    /// dry; a generated region is all one piece; and an edge joins two regions exactly when one can step from one into
    /// the other. In a level, every thing has a tile of floor to itself, all can be reached whatever the order in which
    /// keys are spent, and each lock cuts off what it should.
    pub fn validate(&self) -> Result<()> {
        let _room = super::estimate::validating(self)?;
        self.graph().validate()?;
        let Some(grid) = self.cells() else { return Ok(()) };

        // What every map with cells promises.
        self.validate_positions()?;
        self.validate_borders(grid)?;
        // A game's own grid is kept as it is, even where a region is in pieces.
        if self.kind() == MapKind::Grid {
            self.validate_walks(grid)?;
        } else {
            self.validate_pieces(grid)?;
        }

        // What its kind of map promises.
        if let Some(level) = self.level() {
            level.validate(self.graph(), grid)?;
            if let Some(islands) = self.islands() {
                islands.validate(self, level, grid)?;
            }
        }
        if let Some(world) = self.world() {
            self.validate_world(world)?;
        }
        self.validate_solids(grid)?;
        if let Some(terrain) = self.terrain() {
            self.validate_water(terrain)?;
            terrain.validate_shores()?;
            self.validate_ground(terrain)?;
            self.validate_props(terrain, grid)?;
        }
        Ok(())
    }

    /// Checks that each region's position stands on walkable ground of its own, and the spawn on dry ground.
    fn validate_positions(&self) -> Result<()> {
        for region in self.graph().regions() {
            let id = region.id;
            let position @ [x, y, z] = region.position;
            let ground = self.sample(x, z)?;
            let stands = ground.walkable && ground.region == Some(id) && (ground.height - y).abs() < HEIGHT_TOLERANCE;
            ensure!(
                stands,
                FailedValidation,
                "region {id} has its position at {position:?}, where the ground is {ground:?}"
            );
            let is_wet_spawn = id == self.graph().spawn().id && ground.cover.is_wet();
            ensure!(!is_wet_spawn, FailedValidation, "the spawn at {position:?} stands in water");
        }
        Ok(())
    }

    /// Checks that the graph has an edge between two regions exactly when their cells share a side.
    fn validate_borders(&self, grid: &CellGrid) -> Result<()> {
        // Both sets hold pairs of regions with the lower id first.
        let mut borders = BTreeSet::new();
        for (cell, &owner) in grid.cells().iter().enumerate() {
            if owner < 0 {
                continue;
            }
            let is_known = self.graph().region(owner as u32).is_ok();
            ensure!(is_known, FailedValidation, "cell {cell} has the unknown owner {owner}");
            for side in sides(grid, cell) {
                let other = grid.cells()[side];
                if other > owner {
                    borders.insert([owner as u32, other as u32]);
                }
            }
        }
        let mut edges = BTreeSet::new();
        for edge in self.graph().edges() {
            edges.insert([edge.from, edge.to]);
        }
        for ferry in self.world().map_or(&[][..], |world| world.ferries()) {
            let [from, to] = ferry.regions;
            borders.insert([from.min(to), from.max(to)]);
        }
        // In a game's own grid, an edge may also lead across free cells.
        if self.kind() == MapKind::Grid {
            edges.retain(|ends| borders.contains(ends));
        }
        let unmatched = borders.symmetric_difference(&edges).next().map(|&[from, to]| (from, to));
        ensure!(unmatched.is_none(), FailedValidation, "regions {unmatched:?} have a border or an edge, but not both");
        Ok(())
    }

    /// Checks that each edge can be walked, from the position of one region to that of the other.
    fn validate_walks(&self, grid: &CellGrid) -> Result<()> {
        let is_open = |cell: usize| grid.cells()[cell] != CellGrid::BLOCKED;
        let mut connected = UnionFind::<u32>::new(grid.cells().len());
        for cell in (0..grid.cells().len()).filter(|&cell| is_open(cell)) {
            for side in sides(grid, cell).filter(|&side| side < cell && is_open(side)) {
                connected.union(side as u32, cell as u32);
            }
        }
        let cell_of =
            |id| self.graph().region(id).map(|region| grid.nearest_cell(region.position[0], region.position[2]));
        for edge in self.graph().edges() {
            let is_walkable = connected.equiv(cell_of(edge.from)? as u32, cell_of(edge.to)? as u32);
            ensure!(is_walkable, FailedValidation, "no walk follows the edge {}-{}", edge.from, edge.to);
        }
        Ok(())
    }

    /// Checks that the cells of each region are all connected.
    fn validate_pieces(&self, grid: &CellGrid) -> Result<()> {
        let cells = grid.cells();

        // Join each cell to those on its left and above it that have the same owner.
        let mut connected = UnionFind::<u32>::new(cells.len());
        for (cell, &owner) in cells.iter().enumerate() {
            if owner < 0 {
                continue;
            }
            for side in sides(grid, cell) {
                if side < cell && cells[side] == owner {
                    connected.union(side as u32, cell as u32);
                }
            }
        }

        // Every cell must be in the same piece as the first cell of its region.
        let mut first_pieces = vec![None; self.graph().regions().len()];
        for (&owner, piece) in cells.iter().zip(connected.into_labeling()) {
            if owner >= 0 {
                let first_piece = *first_pieces[self.graph().index(owner as u32)?].get_or_insert(piece);
                ensure!(piece == first_piece, FailedValidation, "region {owner} is in more than one piece");
            }
        }
        Ok(())
    }

    /// Checks that all heights are finite, and that every triangle in a region can be walked.
    fn validate_ground(&self, terrain: &Terrain) -> Result<()> {
        let field = terrain.heightfield();
        ensure!(field.heights().iter().all(|height| height.is_finite()), FailedValidation, "a height is not finite");
        for row in 0..field.height() - 1 {
            for column in 0..field.width() - 1 {
                for inset in QUAD_PROBES {
                    let x = (column as f32 + inset) * field.spacing();
                    let z = (row as f32 + inset) * field.spacing();
                    let ground = self.sample(x, z)?;
                    ensure!(
                        ground.walkable || ground.region.is_none(),
                        FailedValidation,
                        "a region holds ground that cannot be walked, at x {x}, z {z}"
                    );
                }
            }
        }
        Ok(())
    }

    /// Checks that no walkable cell is under a solid prop, at its corners, its middle or the middles of its sides.
    fn validate_solids(&self, grid: &CellGrid) -> Result<()> {
        for prop in self.props() {
            let style = &self.prop_styles()[prop.kind as usize];
            let Some(sides) = style.solid else { continue };
            let [half_x, half_z] = sides.map(|side| (side * prop.scale / 2.0 - SOLID_TOLERANCE).max(0.0));
            let (sine, cosine) = libm::sincosf(prop.yaw);
            for probe in 0..9 {
                let right = half_x * ((probe % 3) as f32 - 1.0);
                let ahead = half_z * ((probe / 3) as f32 - 1.0);
                let x = prop.position[0] + right * cosine + ahead * sine;
                let z = prop.position[2] - right * sine + ahead * cosine;
                let is_blocked = grid.cells()[grid.nearest_cell(x, z)] == CellGrid::BLOCKED;
                ensure!(
                    is_blocked,
                    FailedValidation,
                    "the {} at {:?} stands on a walkable cell",
                    style.id,
                    prop.position
                );
            }
        }
        Ok(())
    }

    /// Checks that each prop stands on open, dry ground, and clear of every region's position.
    fn validate_props(&self, terrain: &Terrain, grid: &CellGrid) -> Result<()> {
        // Sort the regions into the grid's columns, so that a prop is compared only with those that it could reach.
        let column_at = |x: f32| ((x / grid.cell_size()) as usize).min(grid.width());
        let mut regions_by_column = vec![Vec::new(); grid.width() + 1];
        for region in self.graph().regions() {
            regions_by_column[column_at(region.position[0])].push(region);
        }

        for prop in terrain.props() {
            let [x, y, z] = prop.position;
            let ground = self.sample(x, z)?;
            // In a world with sites, a well may stand on a square, a house on a slope, and a pier in the sea.
            if self.world().is_some_and(|world| !world.sites().is_empty()) {
                let surface = ground.height.max(terrain.sea_level());
                ensure!(
                    (surface - y).abs() < BUILT_TOLERANCE,
                    FailedValidation,
                    "the prop at {x}, {z} is off the ground"
                );
                continue;
            }
            let is_grounded = (ground.height - y).abs() < HEIGHT_TOLERANCE
                && y >= terrain.sea_level()
                && matches!(ground.cover, Cover::Land | Cover::Town);
            ensure!(
                is_grounded,
                FailedValidation,
                "the prop at {:?} is not on dry ground, off the roads",
                prop.position
            );

            let radius = terrain.prop_styles()[prop.kind as usize].radius * prop.scale;
            let columns = regions_by_column.get(column_at(x - radius)..=column_at(x + radius)).unwrap_or_default();
            for region in columns.iter().flatten() {
                let is_clear = (region.position[0] - x).powi(2) + (region.position[2] - z).powi(2) >= radius * radius;
                ensure!(is_clear, FailedValidation, "a prop stands on the position of region {}", region.id);
            }
        }
        Ok(())
    }
}

/// The cells that share a side with this one. The validators have their own, so that they share no mistake with the
/// generators' `CellGrid::neighbours`.
pub(super) fn sides(grid: &CellGrid, cell: usize) -> impl Iterator<Item = usize> {
    let x = cell % grid.width();
    let y = cell / grid.width();
    // A coordinate below 0 wraps round to a huge number, and is dropped with those beyond the far side.
    let around = [(x + 1, y), (x.wrapping_sub(1), y), (x, y + 1), (x, y.wrapping_sub(1))];
    around.into_iter().filter(|&(x, y)| x < grid.width() && y < grid.height()).map(|(x, y)| y * grid.width() + x)
}
