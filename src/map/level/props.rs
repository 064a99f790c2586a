//! Stands props in a level. The floor under a solid one becomes [`Tile::Obstacle`].

use super::{Furnisher, Tile, around};
use crate::base::geometry::Point;
use crate::map::scenery::Dresser;

impl Furnisher<'_> {
    /// Stands one of the pack's props here, and returns whether it could.
    ///
    /// A solid prop may cover only floor that is not [occupied](Self::occupy), and may reach into walls. It keeps a tile
    /// away from doors, corridors and bridges, and is refused if it would cut a way. Things keep off it in turn, so
    /// place those that the level promises first. A prop that is not solid stands wherever it is put.
    pub fn put_prop(&mut self, id: &str, position: Point, yaw: f32, scale: f32) -> bool {
        let new_dresser = || Dresser::new(&self.layout.grid, Default::default(), self.pack.content());
        let mut dresser = self.dresser.take().unwrap_or_else(new_dresser);
        let prop = dresser.prop(id, position, yaw, scale);
        let prop = prop.filter(|prop| dresser.cells_under(&self.layout.grid, prop).all(|tile| self.can_cover(tile)));
        let blocked = prop.and_then(|prop| dresser.place(&mut self.layout.grid, prop));
        let stands = blocked.is_some();
        for &tile in blocked.unwrap_or_default() {
            self.layout.tiles[tile] = Tile::Obstacle;
        }
        self.dresser = Some(dresser);
        stands
    }

    /// Whether the solid part of a prop may reach into a tile.
    fn can_cover(&self, tile: usize) -> bool {
        let tiles = &self.layout.tiles;
        let is_passage = |near: usize| tiles[near].is_walkable() && tiles[near] != Tile::Floor;
        match tiles[tile] {
            Tile::Wall => true,
            Tile::Floor => !self.is_occupied(tile) && !around(&self.layout.grid, tile).into_iter().any(is_passage),
            _ => false,
        }
    }
}
