//! A level as a map of the Tiled editor: a layer of tiles, and layers of objects.

use std::fmt::Write;

use serde_json::json;

use super::{File, pictures};
use crate::base::error::Result;
use crate::base::geometry::Point;
use crate::map::{Level, Rect};
use crate::region::{CellGrid, RegionGraph};

const PIXELS: usize = 16;

/// In the order of [`crate::map::Tile`], whose numbers are thus the tiles' ids in the map, with 0 for none.
const TILES: [(&str, [u8; 4]); 6] = [
    ("wall", [62, 58, 60, 255]),
    ("floor", [194, 181, 155, 255]),
    ("corridor", [152, 140, 120, 255]),
    ("bridge", [185, 143, 92, 255]),
    ("door", [150, 96, 48, 255]),
    ("locked_door", [236, 180, 52, 255]),
];

/// Text for an attribute. XML has no way to write most control characters.
fn escaped(text: &str) -> String {
    let write = |c: char| match c {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", c as u32),
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => " ".to_owned(),
        _ => c.to_string(),
    };
    text.chars().map(write).collect()
}

struct Objects {
    xml: String,
    count: usize,
    pixels_per_metre: f32,
}

impl Objects {
    fn add(&mut self, name: &str, kind: &str, place: &str, shape: &str, numbers: &[(&str, u32)]) {
        self.count += 1;
        let numbers: String = numbers
            .iter()
            .map(|(name, value)| format!(r#"<property name="{name}" type="int" value="{value}"/>"#))
            .collect();
        let (id, name) = (self.count, escaped(name));
        _ = writeln!(
            self.xml,
            r#"  <object id="{id}" name="{name}" type="{kind}" {place}><properties>{numbers}</properties>{shape}</object>"#
        );
    }

    fn point(&mut self, name: &str, kind: &str, [x, _, z]: Point, numbers: &[(&str, u32)]) {
        self.add(
            name,
            kind,
            &format!(r#"x="{}" y="{}""#, x * self.pixels_per_metre, z * self.pixels_per_metre),
            "<point/>",
            numbers,
        );
    }

    fn area(&mut self, name: &str, kind: &str, rect: Rect, numbers: &[(&str, u32)]) {
        let [x, y, width, height] = [rect.x, rect.y, rect.width, rect.height].map(|tiles| tiles as usize * PIXELS);
        self.add(name, kind, &format!(r#"x="{x}" y="{y}" width="{width}" height="{height}""#), "", numbers);
    }

    fn layer(&mut self, id: u32, name: &str) -> String {
        format!(" <objectgroup id=\"{id}\" name=\"{name}\">\n{} </objectgroup>\n", std::mem::take(&mut self.xml))
    }
}

pub(super) fn files(level: &Level, grid: &CellGrid, graph: &RegionGraph) -> Result<Vec<File>> {
    let mut objects = Objects { xml: String::new(), count: 0, pixels_per_metre: PIXELS as f32 / level.tile_size() };
    for (room, region) in level.rooms().iter().zip(graph.regions()) {
        objects.area(
            &region.name,
            "room",
            room.rect,
            &[("region", region.id), ("threat", region.threat.into()), ("zone", room.zone.into())],
        );
    }
    let mut layers = objects.layer(2, "rooms");
    for door in level.doors() {
        let rect = door.tiles.iter().map(|&tile| Rect::new(tile, [1, 1])).reduce(Rect::joined).unwrap_or_default();
        objects.area(door.lock.as_deref().unwrap_or_default(), "door", rect, &[("region", door.region)]);
    }
    layers += &objects.layer(3, "doors");
    objects.point("spawn", "spawn", graph.spawn().position, &[("region", graph.spawn().id)]);
    objects.point("exit", "exit", level.exit(), &[("region", level.exit_region())]);
    for thing in level.things() {
        let numbers = [("region", thing.region), ("tier", thing.tier.into())];
        objects.point(&thing.id, json!(thing.kind).as_str().unwrap_or_default(), thing.position, &numbers);
    }
    layers += &objects.layer(4, "things");

    let row =
        |tiles: &[crate::map::Tile]| tiles.iter().map(|&tile| (tile as u8).to_string()).collect::<Vec<_>>().join(",");
    let rows = level.tiles().chunks(grid.width()).map(row).collect::<Vec<_>>().join(",\n");
    let kinds: String =
        TILES.iter().enumerate().map(|(id, (name, _))| format!("  <tile id=\"{id}\" type=\"{name}\"/>\n")).collect();
    let (size, count, next) =
        (format!(r#"width="{}" height="{}""#, grid.width(), grid.height()), TILES.len(), objects.count + 1);
    let (tile_size, sheet) = (format!(r#"tilewidth="{PIXELS}" tileheight="{PIXELS}""#), count * PIXELS);
    let map = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<map version="1.10" orientation="orthogonal" renderorder="right-down" {size} {tile_size} infinite="0" nextlayerid="5" nextobjectid="{next}">
 <tileset firstgid="1" name="questloom" {tile_size} tilecount="{count}" columns="{count}">
  <image source="tiles.png" width="{sheet}" height="{PIXELS}"/>
{kinds} </tileset>
 <layer id="1" name="tiles" {size}>
  <data encoding="csv">
{rows}
</data>
 </layer>
{layers}</map>
"#
    );
    let pixels: Vec<u8> = (0..sheet * PIXELS).flat_map(|pixel| TILES[pixel % sheet / PIXELS].1).collect();
    Ok(vec![File::new("map.tmx", map), File::new("tiles.png", pictures::png(&pixels, [sheet, PIXELS])?)])
}
