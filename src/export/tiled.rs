//! A level as a map of the Tiled editor: a layer of tiles, and layers of objects.

use std::fmt::Write;

use serde_json::json;

use super::{File, pictures};
use crate::base::error::Result;
use crate::base::geometry::Point;
use crate::map::{Level, Map, Rect};
use crate::region::CellGrid;

/// The side of a tile in the editor, in pixels.
const PIXELS: usize = 16;

/// The name and the colour of each tile of the tile set. They are in the order of [`crate::map::Tile`] from `Wall` on,
/// so a tile's number is also its id in the map. `Void` is 0, which Tiled reads as no tile.
const TILES: [(&str, [u8; 4]); 9] = [
    ("wall", [62, 58, 60, 255]),
    ("floor", [194, 181, 155, 255]),
    ("corridor", [152, 140, 120, 255]),
    ("bridge", [185, 143, 92, 255]),
    ("door", [150, 96, 48, 255]),
    ("locked_door", [236, 180, 52, 255]),
    ("obstacle", [128, 112, 88, 255]),
    ("stairs", [110, 150, 190, 255]),
    ("drop", [200, 110, 90, 255]),
];

/// How many of those a level of the first edition can have. The tile set has no more unless the level does.
const FIRST_TILES: usize = 6;

/// The map and the image of its tile set.
pub(super) fn files(map: &Map, level: &Level, grid: &CellGrid) -> Result<Vec<File>> {
    let has_later_tiles = level.tiles().iter().any(|&tile| tile as usize > FIRST_TILES);
    let count = if has_later_tiles { TILES.len() } else { FIRST_TILES };
    let sheet_width = count * PIXELS;
    let mut tile_types = String::new();
    for (id, (name, _)) in TILES[..count].iter().enumerate() {
        _ = writeln!(tile_types, r#"  <tile id="{id}" type="{name}"/>"#);
    }
    let rows = tiles_as_csv(level, grid.width());
    let Objects { xml: object_layers, count: object_count, .. } = object_layers(map, level);

    let size = format!(r#"width="{}" height="{}""#, grid.width(), grid.height());
    let tile_size = format!(r#"tilewidth="{PIXELS}" tileheight="{PIXELS}""#);
    let next_layer = if map.props().is_empty() { 5 } else { 6 };
    let next_object = object_count + 1;
    let map = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<map version="1.10" orientation="orthogonal" renderorder="right-down" {size} {tile_size} infinite="0" nextlayerid="{next_layer}" nextobjectid="{next_object}">
 <tileset firstgid="1" name="questloom" {tile_size} tilecount="{count}" columns="{count}">
  <image source="tiles.png" width="{sheet_width}" height="{PIXELS}"/>
{tile_types} </tileset>
 <layer id="1" name="tiles" {size}>
  <data encoding="csv">
{rows}
</data>
 </layer>
{object_layers}</map>
"#
    );
    Ok(vec![File::new("map.tmx", map), File::new("tiles.png", tile_sheet(count)?)])
}

/// The tiles' numbers, with a row to a line. Tiled wants a comma at the end of every line but the last.
fn tiles_as_csv(level: &Level, width: usize) -> String {
    let mut csv = String::new();
    for (index, &tile) in level.tiles().iter().enumerate() {
        if index > 0 {
            csv += if index % width == 0 { ",\n" } else { "," };
        }
        _ = write!(csv, "{}", tile as u8);
    }
    csv
}

/// A PNG with a square of plain colour for each of the first tiles, all in one row.
fn tile_sheet(count: usize) -> Result<Vec<u8>> {
    let mut row = Vec::new();
    for (_, color) in &TILES[..count] {
        row.extend(color.repeat(PIXELS));
    }
    pictures::png(&row.repeat(PIXELS), [count * PIXELS, PIXELS])
}

/// The layers of rooms, doors, things and any props. They have the ids 2 to 5, since the tiles are layer 1.
fn object_layers(map: &Map, level: &Level) -> Objects {
    let graph = map.graph();
    let mut objects = Objects { xml: String::new(), count: 0, pixels_per_metre: PIXELS as f32 / level.tile_size() };

    objects.start_layer(2, "rooms");
    for (room, region) in level.rooms().iter().zip(graph.regions()) {
        let properties = [("region", region.id), ("threat", region.threat.into()), ("zone", room.zone.into())];
        objects.add_rect(&region.name, "room", room.rect, &properties);
    }
    objects.end_layer();

    objects.start_layer(3, "doors");
    for door in level.doors() {
        let bounds = door.tiles.iter().map(|&tile| Rect::new(tile, [1, 1])).reduce(Rect::joined).unwrap_or_default();
        let kind = if door.is_secret { "secret_door" } else { "door" };
        objects.add_rect(door.lock.as_deref().unwrap_or_default(), kind, bounds, &[("region", door.region)]);
    }
    for stairs in level.dungeon_floor().into_iter().flat_map(|floor| &floor.stairs) {
        objects.add_rect(json!(stairs.kind).as_str().unwrap_or_default(), "stairs", stairs.rect, &[]);
    }
    objects.end_layer();

    objects.start_layer(4, "things");
    objects.add_point("spawn", "spawn", graph.spawn().position, &[("region", graph.spawn().id)]);
    objects.add_point("exit", "exit", level.exit(), &[("region", level.exit_region())]);
    for thing in level.things() {
        // A kind has the same name here as in JSON.
        let kind = json!(thing.kind);
        let properties = [("region", thing.region), ("tier", thing.tier.into())];
        objects.add_point(&thing.id, kind.as_str().unwrap_or_default(), thing.position, &properties);
    }
    objects.end_layer();

    if !map.props().is_empty() {
        objects.start_layer(5, "props");
        for prop in map.props() {
            let degrees = prop.yaw.to_degrees().round().rem_euclid(360.0) as u32;
            objects.add_point(&map.prop_styles()[prop.kind as usize].id, "prop", prop.position, &[("yaw", degrees)]);
        }
        objects.end_layer();
    }
    objects
}

/// Layers of objects while they are written. Writing to a string cannot fail, so the results of `write!` are dropped.
struct Objects {
    xml: String,
    /// The objects so far, whose ids count from 1 through all layers.
    count: usize,
    pixels_per_metre: f32,
}

impl Objects {
    fn start_layer(&mut self, id: u32, name: &str) {
        _ = writeln!(self.xml, r#" <objectgroup id="{id}" name="{name}">"#);
    }

    fn end_layer(&mut self) {
        self.xml += " </objectgroup>\n";
    }

    fn add_point(&mut self, name: &str, kind: &str, [x, _, z]: Point, properties: &[(&str, u32)]) {
        let place = format!(r#"x="{}" y="{}""#, x * self.pixels_per_metre, z * self.pixels_per_metre);
        self.add(name, kind, &place, "<point/>", properties);
    }

    fn add_rect(&mut self, name: &str, kind: &str, rect: Rect, properties: &[(&str, u32)]) {
        let [x, y, width, height] = [rect.x, rect.y, rect.width, rect.height].map(|tiles| tiles as usize * PIXELS);
        let place = format!(r#"x="{x}" y="{y}" width="{width}" height="{height}""#);
        // An object with no element for its shape is a rectangle.
        self.add(name, kind, &place, "", properties);
    }

    /// `place` is the XML of the object's position and size, and `shape` is that of its shape.
    fn add(&mut self, name: &str, kind: &str, place: &str, shape: &str, properties: &[(&str, u32)]) {
        self.count += 1;
        let id = self.count;
        let name = escape(name);
        _ = write!(self.xml, r#"  <object id="{id}" name="{name}" type="{kind}" {place}><properties>"#);
        for (name, value) in properties {
            _ = write!(self.xml, r#"<property name="{name}" type="int" value="{value}"/>"#);
        }
        _ = writeln!(self.xml, "</properties>{shape}</object>");
    }
}

/// Text for an attribute. XML has no way to write most control characters, so they become spaces.
fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' | '<' | '>' | '"' | '\'' => escaped += &format!("&#{};", character as u32),
            '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            _ if character.is_control() => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    escaped
}
