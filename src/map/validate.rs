//! Checks a map's guarantees through its public queries, with none of the generators' logic.

use std::collections::{BTreeMap, BTreeSet};

use super::{Cover, Map, MapKind};
use crate::base::error::{Result, ensure};
use crate::region::CellGrid;

impl Map {
    /// Checks what every map promises: each region's position is walkable, its own and clear of props; a generated
    /// region is all one piece; and an edge joins two regions exactly when one can step from one into the other.
    /// In a level, all can be reached whatever the order in which keys are spent, and each lock cuts off what it should.
    pub fn validate(&self) -> Result<()> {
        self.graph().validate()?;
        let Some(grid) = self.cells() else { return Ok(()) };
        for region in self.graph().regions() {
            let ([x, y, z], id) = (region.position, region.id);
            let ground = self.sample(x, z)?;
            let stands = ground.walkable && ground.region == Some(id) && (ground.height - y).abs() < 1e-3;
            ensure!(
                stands,
                FailedValidation,
                "region {id} has its position at {:?}, where the ground is {ground:?}",
                region.position
            );
        }
        self.validate_borders(grid)?;
        // A game's own grid is kept as it is, even where a region is in pieces.
        if self.kind() != MapKind::Grid {
            self.validate_pieces(grid)?;
        }
        if let Some(level) = self.level() {
            level.validate(self.graph(), grid)?;
            self.islands().map_or(Ok(()), |islands| islands.validate(level, self.graph(), grid))?;
        }
        self.world().map_or(Ok(()), |world| self.validate_world(world))?;
        self.validate_terrain(grid)
    }

    fn validate_borders(&self, grid: &CellGrid) -> Result<()> {
        let mut borders = BTreeSet::new();
        for (cell, &owner) in grid.cells().iter().enumerate().filter(|(_, owner)| **owner >= 0) {
            ensure!(
                self.graph().region(owner as u32).is_ok(),
                FailedValidation,
                "cell {cell} has the unknown owner {owner}"
            );
            let others = sides(grid, cell).map(|side| grid.cells()[side]).filter(|&other| other > owner);
            borders.extend(others.map(|other| (owner as u32, other as u32)));
        }
        let edges: BTreeSet<_> = self.graph().edges().iter().map(|edge| (edge.from, edge.to)).collect();
        let odd = borders.symmetric_difference(&edges).next();
        ensure!(odd.is_none(), FailedValidation, "regions {odd:?} have a border or an edge, but not both");
        Ok(())
    }

    fn validate_pieces(&self, grid: &CellGrid) -> Result<()> {
        let (mut seen, mut found) = (vec![false; grid.cells().len()], BTreeSet::new());
        for (first, &owner) in grid.cells().iter().enumerate() {
            if owner < 0 || seen[first] {
                continue;
            }
            ensure!(found.insert(owner), FailedValidation, "region {owner} is in more than one piece");
            let mut open = vec![first];
            while let Some(cell) = open.pop() {
                open.extend(
                    sides(grid, cell)
                        .filter(|&side| grid.cells()[side] == owner && !std::mem::replace(&mut seen[side], true)),
                );
            }
        }
        Ok(())
    }

    fn validate_terrain(&self, grid: &CellGrid) -> Result<()> {
        let Some(terrain) = self.terrain() else { return Ok(()) };
        self.validate_water(terrain)?;
        let field = terrain.heightfield();
        ensure!(field.heights().iter().all(|height| height.is_finite()), FailedValidation, "a height is not finite");
        for (row, column) in
            (0..field.height() - 1).flat_map(|row| (0..field.width() - 1).map(move |column| (row, column)))
        {
            for inset in [0.3, 0.7] {
                let [x, z] = [column, row].map(|index| (index as f32 + inset) * field.spacing());
                let ground = self.sample(x, z)?;
                ensure!(
                    ground.walkable || ground.region.is_none(),
                    FailedValidation,
                    "a region holds ground that cannot be walked, at x {x}, z {z}"
                );
            }
        }
        let mut by_x = BTreeMap::<u32, Vec<_>>::new();
        let strip = |x: f32| (x.max(0.0) / grid.cell_size()) as u32;
        self.graph()
            .regions()
            .iter()
            .for_each(|region| by_x.entry(strip(region.position[0])).or_default().push(region));
        for prop in terrain.props() {
            let ([x, y, z], radius) = (prop.position, terrain.prop_styles()[prop.kind as usize].radius * prop.scale);
            let ground = self.sample(x, z)?;
            let grounded = (ground.height - y).abs() < 1e-3
                && y >= terrain.sea_level()
                && matches!(ground.cover, Cover::Land | Cover::Town);
            ensure!(grounded, FailedValidation, "the prop at {:?} is not on dry ground, off the roads", prop.position);
            for region in by_x.range(strip(x - radius)..=strip(x + radius)).flat_map(|(_, regions)| regions) {
                let clear = (region.position[0] - x).powi(2) + (region.position[2] - z).powi(2) >= radius * radius;
                ensure!(clear, FailedValidation, "a prop stands on the position of region {}", region.id);
            }
        }
        Ok(())
    }
}

pub(super) fn sides(grid: &CellGrid, cell: usize) -> impl Iterator<Item = usize> {
    let (x, y) = (cell % grid.width(), cell / grid.width());
    let around = [(x + 1, y), (x.wrapping_sub(1), y), (x, y + 1), (x, y.wrapping_sub(1))];
    around.into_iter().filter(|&(x, y)| x < grid.width() && y < grid.height()).map(|(x, y)| y * grid.width() + x)
}
