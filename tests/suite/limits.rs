//! Input past a limit is refused before anything large is allocated. The tool runs here with little memory.

use serde_json::json;

use crate::tool::Tool;

fn png_header(width: u32, height: u32) -> Vec<u8> {
    let mut file = Vec::new();
    let mut writer = png::Encoder::new(&mut file, width, height).write_header().unwrap();
    writer.write_chunk(png::chunk::IDAT, &[0x78, 0x9c]).unwrap();
    drop(writer);
    file
}

#[test]
fn what_is_past_a_limit_is_refused_within_200_mb() {
    let tool = Tool::new().with_megabytes(200);
    tool.succeeds("generate dungeon --threads 1");
    tool.write("wide.png", png_header(60_000, 60_000));
    tool.write("deep.json", "[".repeat(1 << 20));
    tool.write("wide.csv", "0,".repeat(20 << 20));
    tool.write("long.json", format!(r#"{{"regions": [{}0]}}"#, "0,".repeat(30 << 20)));
    tool.write(
        "cast.json",
        json!({ "characters": (0..30_000).map(|id| json!({ "id": id.to_string() })).collect::<Vec<_>>() }).to_string(),
    );
    tool.write("room.json", json!({ "rooms": { "hall": { "tiles": vec![".".repeat(5000); 100] } } }).to_string());
    let mut save = [&b"QLOOM\r\n\x1aMAP \x01\0\0\0"[..], &4u64.to_le_bytes(), &u64::MAX.to_le_bytes()].concat();
    save.extend([0; 12]);
    tool.write("large.qlsave", crate::saves::sealed(save));
    for (arguments, cause) in [
        ("--set map.width=100000", "8193"),
        ("world --set map.regions=2000000", "1000000"),
        ("dungeon --set map.height=5000", "4096"),
        ("islands --set map.width=1000 --set map.height=1000 --set map.tile_size=0.01", "tile"),
        ("heightmap --input wide.png", "8193"),
        ("graph --input deep.json", "nests past"),
        ("graph --input long.json", "limit"),
        ("--pack long.json", "limit"),
        ("grid --input wide.csv", "8193"),
        ("dungeon --cast cast.json", "20000"),
        ("--pack room.json", "rooms.hall"),
        ("--map large.qlsave", "damaged"),
    ] {
        tool.fails(&format!("generate {arguments} --threads 1"), 2, cause);
    }
}
