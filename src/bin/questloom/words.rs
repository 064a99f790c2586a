//! Maps and quests, put into words for the terminal.

use questloom::map::{Islands, Map};
use questloom::quest::Quest;
use questloom::region::{RegionGraph, RegionId};

/// "1 region", "2 regions".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Its extent, and how many regions it has.
pub fn size(map: &Map) -> String {
    let extent = map.extent().map(|[width, depth]| format!("{width:.0} × {depth:.0} m, ")).unwrap_or_default();
    extent + &counted(map.graph().regions().len(), "region")
}

pub fn map(map: &Map) -> String {
    let (kind, seed, spawn) = (map.kind().name(), map.seed(), &map.graph().spawn().name);
    let shares =
        |islands: &Islands| format!(", coverage {:.2}, side islands {:.2}", islands.coverage(), islands.side_share());
    let size = size(map) + &map.islands().map(shares).unwrap_or_default();
    plain(&format!("{kind}, seed {seed}: {size}, spawn in {spawn}, checksum {:016x}", map.checksum()))
}

pub fn quest(quest: &Quest, graph: &RegionGraph) -> String {
    let name = |id: RegionId| graph.region(id).map_or("", |region| &region.name);
    let Quest { title, giver, difficulty, reward, .. } = quest;
    let mut lines = vec![
        format!("{title}  (difficulty {difficulty}, {} coins, {} experience)", reward.coins, reward.experience),
        format!("  From {}, in {}.", giver.name, name(giver.region)),
    ];
    for (number, step) in (1..).zip(&quest.steps) {
        let bonus = step.bonus.as_ref().map(|bonus| format!(" Bonus: {} (+{} coins)", bonus.text, bonus.coins));
        lines.push(format!("  {number}. {}{}", step.text, bonus.unwrap_or_default()));
    }
    lines.iter().fold("\n".to_owned(), |text, line| text + &plain(line) + "\n")
}

/// Names come from users' files, and a control character in one would steer the terminal.
fn plain(line: &str) -> String {
    line.replace(char::is_control, " ")
}
