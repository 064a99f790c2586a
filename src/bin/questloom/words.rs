//! Maps and quests, put into words for the terminal.

use questloom::cast::Encounters;
use questloom::map::{Islands, Map};
use questloom::quest::{Certainty, Npc, Plot, PlotPath, Quest, QuestLine};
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
    if let Some(drama) = &quest.drama {
        let threats: Vec<u8> =
            quest.steps.iter().flat_map(|step| graph.region(step.region)).map(|region| region.threat).collect();
        let curve: String =
            threats.iter().filter_map(|threat| "▁▂▂▃▄▅▅▆▇█".chars().nth(usize::from(threat - 1))).collect();
        let [first, second] = drama.challenges.map(|ability| format!("{ability:?}").to_uppercase());
        lines.push(format!("  Act {}, testing {first} and {second}. Threat {curve} {threats:?}", drama.act));
    }
    lines.extend(quest.plot.iter().filter(|plot| !plot.pitch.is_empty()).map(|plot| format!("  “{}”", plot.pitch)));
    for (number, step) in (1..).zip(&quest.steps) {
        let bonus = step.bonus.as_ref().map(|bonus| format!(" Bonus: {} (+{} coins)", bonus.text, bonus.coins));
        lines.push(format!("  {number}. {}{}", step.text, bonus.unwrap_or_default()));
        lines.extend(step.npc.iter().map(|Npc { role, character: who, .. }| {
            format!("     {role:?}: {}, level {} {} {}", who.name, who.level, who.ancestry.replace('_', " "), who.class)
        }));
    }
    lines.extend(quest.plot.iter().map(ways));
    lines.iter().fold("\n".to_owned(), |text, line| text + &plain(line) + "\n")
}

fn ways(plot: &Plot) -> String {
    let (about, nearby) = match plot.certainty {
        Certainty::Exact => ("", ""),
        Certainty::ExactNearby => ("", " nearby"),
        _ => ("At least ", ""),
    };
    let kind = plot.strategy.as_ref().map(|strategy| format!(" ({strategy})")).unwrap_or_default();
    let approaches = format!("{} approach{}", plot.approach_count, if plot.approach_count == 1 { "" } else { "es" });
    format!("  {about}{}{nearby}, in {approaches}{kind}.", counted(plot.path_count as usize, "path"))
}

/// A line for each step that takes any action, with reactions in brackets.
pub fn paths(paths: &[PlotPath]) -> String {
    let mut text = String::new();
    for (number, path) in (1..).zip(paths) {
        text += &format!("  Path {number}:\n");
        for (step, actions) in (1..).zip(&path.steps).filter(|(_, actions)| !actions.is_empty()) {
            let told = actions.iter().map(|action| {
                action.reactions.iter().fold(action.text.to_string(), |text, it| format!("{text} [{}]", it.text))
            });
            text += &(plain(&format!("    {step}. {}", told.collect::<Vec<_>>().join(" "))) + "\n");
        }
    }
    text
}

pub fn line(line: &QuestLine) -> String {
    let (curve, [first, last]) = (line.quests.iter().map(|quest| quest.difficulty).collect::<Vec<_>>(), line.acts);
    format!("\n{}\n", plain(&format!("== {} ==  (acts {first} to {last}, difficulty {curve:?})", line.title)))
}

pub fn encounters(Encounters { placed, absent, .. }: &Encounters) -> String {
    let homeless = absent.iter().filter(|kind| kind.lacks_biome).count();
    let (count, misfits) = (counted(placed.len(), "encounter"), absent.len() - homeless);
    format!(
        "{count}; absent are {} whose biomes the map lacks, and {misfits} with no wild place of the right threat\n",
        counted(homeless, "kind")
    )
}

/// Names come from users' files, and a control character in one would steer the terminal.
pub fn plain(line: &str) -> String {
    line.replace(char::is_control, " ")
}
