//! Maps and quests, put into words for the terminal.

use questloom::cast::{Character, Encounters};
use questloom::map::Map;
use questloom::quest::{Certainty, Drama, Npc, Plot, PlotPath, Quest, QuestLine};
use questloom::region::{RegionGraph, RegionId};

/// The bar that stands for each level of threat, from 1 to 10.
const THREAT_BARS: &str = "▁▂▂▃▄▅▅▆▇█";

/// "1 region", "2 regions".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A map's extent, and how many regions it has.
pub fn size(map: &Map) -> String {
    let extent = map.extent().map(|[width, depth]| format!("{width:.0} × {depth:.0} m, ")).unwrap_or_default();
    extent + &counted(map.graph().regions().len(), "region")
}

/// One line that sums a map up.
pub fn map(map: &Map) -> String {
    let mut size = size(map);
    if let Some(islands) = map.islands() {
        size += &format!(", coverage {:.2}, side islands {:.2}", islands.coverage(), islands.side_share());
    }
    let kind = map.kind().name();
    let spawn = &map.graph().spawn().name;
    plain(&format!("{kind}, seed {}: {size}, spawn in {spawn}, checksum {:016x}", map.seed(), map.checksum()))
}

/// A quest with all its steps, after an empty line.
pub fn quest(quest: &Quest, graph: &RegionGraph) -> String {
    let name = |id: RegionId| graph.region(id).map_or("", |region| &region.name);
    let Quest { title, giver, difficulty, reward, .. } = quest;
    let mut lines = vec![
        String::new(),
        format!("{title}  (difficulty {difficulty}, {} coins, {} experience)", reward.coins, reward.experience),
        format!("  From {}, in {}.", giver.name, name(giver.region)),
    ];
    if let Some(drama) = &quest.drama {
        lines.push(arc_summary(quest, drama, graph));
    }
    lines.extend(pitch(quest));
    for (number, step) in (1..).zip(&quest.steps) {
        let bonus = step.bonus.as_ref().map(|bonus| format!(" Bonus: {} (+{} coins)", bonus.text, bonus.coins));
        lines.push(format!("  {number}. {}{}", step.text, bonus.unwrap_or_default()));
        if let Some(Npc { role, character, .. }) = &step.npc {
            let Character { name, level, ancestry, class, .. } = character;
            lines.push(format!("     {role:?}: {name}, level {level} {} {class}", ancestry.replace('_', " ")));
        }
    }
    if let Some(plot) = &quest.plot {
        lines.push(plot_summary(plot));
    }
    plain_lines(&lines)
}

/// What the giver of a plot quest says, if they say anything.
pub fn pitch(quest: &Quest) -> Option<String> {
    let pitch = &quest.plot.as_ref()?.pitch;
    if pitch.is_empty() { None } else { Some(format!("  “{pitch}”")) }
}

/// An arc's act and challenges, with a small chart of its threat.
fn arc_summary(quest: &Quest, drama: &Drama, graph: &RegionGraph) -> String {
    let mut threats = Vec::new();
    let mut chart = String::new();
    for step in &quest.steps {
        if let Ok(region) = graph.region(step.region) {
            threats.push(region.threat);
            chart.extend(THREAT_BARS.chars().nth(usize::from(region.threat - 1)));
        }
    }
    let [first, second] = drama.challenges.map(|ability| format!("{ability:?}").to_uppercase());
    format!("  Act {}, testing {first} and {second}. Threat {chart} {threats:?}", drama.act)
}

/// How many ways there are to finish a plot, and how sure that count is.
fn plot_summary(plot: &Plot) -> String {
    let paths = counted(plot.path_count as usize, "path");
    let paths = match plot.certainty {
        Certainty::Exact => paths,
        Certainty::ExactNearby => format!("{paths} nearby"),
        _ => format!("At least {paths}"),
    };
    let approaches = format!("{} approach{}", plot.approach_count, if plot.approach_count == 1 { "" } else { "es" });
    let strategy = plot.strategy.as_ref().map(|strategy| format!(" ({strategy})")).unwrap_or_default();
    format!("  {paths}, in {approaches}{strategy}.")
}

/// The paths of a plot: a line for each step that takes any action, with the reactions in brackets.
pub fn paths(paths: &[PlotPath]) -> String {
    let mut lines = Vec::new();
    for (number, path) in (1..).zip(paths) {
        lines.push(format!("  Path {number}:"));
        for (step, actions) in (1..).zip(&path.steps) {
            if actions.is_empty() {
                continue;
            }
            let mut line = format!("    {step}.");
            for action in actions {
                line += &format!(" {}", action.text);
                for reaction in &action.reactions {
                    line += &format!(" [{}]", reaction.text);
                }
            }
            lines.push(line);
        }
    }
    plain_lines(&lines)
}

/// The heading of a quest line, after an empty line.
pub fn line(line: &QuestLine) -> String {
    let curve: Vec<u8> = line.quests.iter().map(|quest| quest.difficulty).collect();
    let [first, last] = line.acts;
    format!("\n{}\n", plain(&format!("== {} ==  (acts {first} to {last}, difficulty {curve:?})", line.title)))
}

/// How many encounters were placed, and how many kinds are absent for each reason.
pub fn encounters(Encounters { placed, absent, .. }: &Encounters) -> String {
    let without_biome = absent.iter().filter(|kind| kind.lacks_biome).count();
    let without_place = absent.len() - without_biome;
    format!(
        "{}; absent are {} whose biomes the map lacks, and {without_place} with no wild place of the right threat\n",
        counted(placed.len(), "encounter"),
        counted(without_biome, "kind")
    )
}

/// The line with spaces for its control characters. Names come from users' files, and such a character in one would
/// steer the terminal.
pub fn plain(line: &str) -> String {
    line.replace(char::is_control, " ")
}

/// Each line made [`plain`], and given a line end.
pub fn plain_lines(lines: &[String]) -> String {
    lines.iter().map(|line| plain(line) + "\n").collect()
}
