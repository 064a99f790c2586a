//! Draws objectives for regions, and puts steps into words.

use super::keys::Stop;
use super::request::Request;
use crate::id::Id;
use crate::pack::Span;
use crate::pack::quests::{Noun, Objective};
use crate::pack::template::render;
use crate::quest::{BRIEFING, Bonus, FETCH_KEY, Giver, Goal, Method, Quest, QuestId, Reward, Step};
use crate::random::Random;
use crate::region::{Region, Stock};

/// Each use of an objective in a quest leaves it this share of its weight, for variety.
const REPEAT: f64 = 0.15;

/// The share of its weight that is left to what would read badly: a delivery within the giver's own region, the dregs
/// of a stock, the same target or sentence again.
const LAST_RESORT: f64 = 0.01;

/// How many times likelier a favoured goal is.
const FAVOUR: f64 = 10_000.0;

pub(super) struct Writer<'a> {
    request: &'a Request<'a>,
    pub random: &'a mut Random,
    giver: String,
    /// The giver's region.
    home: usize,
    /// For each of the request's objectives, what is left of its weight.
    weights: Vec<f64>,
    /// Those used so far.
    targets: Vec<&'a Id>,
    lines: Vec<&'a String>,
    /// A title from the latest objective, and so in the end from the last.
    pub title: String,
    coins: u32,
}

impl<'a> Writer<'a> {
    pub fn new(request: &'a Request<'a>, giver: String, home: usize, random: &'a mut Random) -> Self {
        let (weights, (targets, lines, title)) =
            (request.objectives.iter().map(|(_, objective)| objective.weight).collect(), Default::default());
        Self { request, random, giver, home, weights, targets, lines, title, coins: 0 }
    }

    /// Where no difficulty is given, it follows the threat of all steps.
    pub fn finish(
        self,
        id: QuestId,
        method: Method,
        steps: Vec<Step>,
        stops: &[Stop],
        difficulty: Option<u8>,
    ) -> Quest {
        let (request, regions) = (self.request, self.request.graph.regions());
        let home = &regions[self.home];
        let threats =
            steps.iter().flat_map(|step| request.graph.region(step.region)).map(|region| u32::from(region.threat));
        let (worst, total) = (threats.clone().max().unwrap_or(1), threats.sum::<u32>());
        let difficulty = difficulty.map_or((worst + total / steps.len().max(1) as u32).div_ceil(2), u32::from);
        let mut route: Vec<_> = stops.iter().map(|stop| regions[stop.region].id).collect();
        route.dedup();
        Quest {
            id,
            method,
            title: self.title,
            giver: Giver { name: self.giver, region: home.id, position: home.position },
            reward: Reward {
                coins: self.coins,
                experience: (10 * difficulty).saturating_mul((steps.len() + route.len()) as u32),
            },
            difficulty: difficulty as u8,
            steps,
            route,
            drama: None,
            plot: None,
        }
    }

    /// Adds a step's coins, which are given per level of threat.
    pub fn pay(&mut self, coins: u32, region: &Region) {
        self.coins = self.coins.saturating_add(coins * u32::from(region.threat));
    }

    /// A line of one of the pack's texts; if it can be, one that this quest has not had.
    pub fn fresh_line(&mut self, text: &str) -> &'a str {
        self.fresh(&self.request.pack.texts[text])
    }

    pub fn fresh(&mut self, lines: &'a [String]) -> &'a str {
        let fresh = |line| if self.lines.contains(&line) { LAST_RESORT } else { 1.0 };
        let line = self.random.weighted(lines.iter().map(|line| (line, fresh(line))));
        self.lines.extend(line.filter(|line| !self.lines.contains(line)));
        line.map_or("", String::as_str)
    }

    /// `None` where the region's stock supports none.
    pub fn objective(&mut self, index: usize, favoured: &[Goal]) -> Option<Step> {
        let Request { graph, pack, ledger, objectives, .. } = self.request;
        let region = &graph.regions()[index];
        let supported = (0..objectives.len()).filter(|&choice| ledger.meets(index, &objectives[choice].1.needs));
        let weight = |choice: usize| {
            let objective = objectives[choice].1;
            let next_door = objective.goal == Goal::Deliver && index == self.home;
            let meagre =
                objective.takes.iter().any(|(name, Span([least, _]))| ledger.level(index, name).unpromised < *least);
            let favour = if favoured.contains(&objective.goal) { FAVOUR } else { 1.0 };
            self.weights[choice] * favour * if next_door || meagre { LAST_RESORT } else { 1.0 }
        };
        let choice = self.random.weighted(supported.map(|choice| (choice, weight(choice))))?;
        self.weights[choice] = (self.weights[choice] * REPEAT).max(1e-12);
        let (id, objective) = objectives[choice];

        let take = |(name, amount): (&Id, &Span)| {
            (name.clone(), amount.draw(self.random).min(ledger.level(index, name).unpromised))
        };
        let holds: Stock = objective.takes.iter().map(take).collect();
        let count = holds.iter().map(|(_, held)| held).max().unwrap_or(1);
        // What is defended or delivered to is one thing, however many enemies or parcels there are.
        let shown = if matches!(objective.goal, Goal::Defend | Goal::Deliver) { 1 } else { count };
        let target = self.target(objective, region);
        let (noun, counted) = target.map(|(id, noun)| noun.phrases(id, shown)).unwrap_or_default();
        let (number, giver) = (count.to_string(), self.giver.clone());
        let words =
            [("region", &*region.name), ("giver", &giver), ("count", &number), ("noun", &noun), ("target", &counted)];

        let title =
            self.random.pick(&objective.titles).map_or_else(|| pack.line("route_titles", self.random), String::as_str);
        self.title = render(title, &words);
        self.pay(objective.pay, region);
        let fitting = pack.bonuses.iter().filter(|(_, bonus)| {
            (bonus.objectives.is_empty() || bonus.objectives.contains(id)) && ledger.meets(index, &bonus.needs)
        });
        let offered = self.random.chance(self.request.options.bonus_chance);
        let bonus = offered.then(|| self.random.weighted(fitting.map(|entry| (entry, entry.1.weight)))).flatten();
        let mut sentence = |lines: &'a [String]| render(self.fresh(lines), &words);
        Some(Step {
            region: region.id,
            position: region.position,
            objective: id.clone(),
            goal: objective.goal,
            target: target.map(|(id, _)| id.clone()),
            count,
            holds,
            bonus: bonus.map(|(id, bonus)| Bonus {
                id: id.clone(),
                text: sentence(&bonus.text),
                coins: bonus.pay * u32::from(region.threat),
            }),
            text: sentence(&objective.text),
            beat: None,
            npc: None,
            fetch: Vec::new(),
            terms: None,
        })
    }

    /// One that the region is tagged with. Or else one that suits it, most likely a native of its biome. Failing that,
    /// the threat and then the biome are let go, so a game's own biomes need no targets of their own.
    fn target(&mut self, objective: &Objective, region: &Region) -> Option<(&'a Id, &'a Noun)> {
        let group = self.request.pack.targets.get(objective.targets.as_ref()?)?;
        let tagged: Vec<_> = region.tags.iter().filter_map(|tag| group.get_key_value(tag)).collect();
        if !tagged.is_empty() {
            return self.random.pick(&tagged).copied();
        }
        let at_home =
            |noun: &Noun| if noun.biomes.contains(&region.biome) { 3.0 } else { f64::from(noun.biomes.is_empty()) };
        let suited = |noun: &Noun| if noun.threat.holds(region.threat) { at_home(noun) } else { 0.0 };
        let fresh = |id: &Id| if self.targets.contains(&id) { LAST_RESORT } else { 1.0 };
        let mut draw = |weight: &dyn Fn(&Noun) -> f64| {
            self.random.weighted(group.iter().map(|(id, noun)| ((id, noun), weight(noun) * noun.weight * fresh(id))))
        };
        let target =
            draw(&suited).or_else(|| draw(&at_home)).or_else(|| draw(&|_| 1.0)).or_else(|| group.first_key_value())?;
        self.targets.extend(Some(target.0).filter(|id| !self.targets.contains(id)));
        Some(target)
    }

    pub fn key(&mut self, region: &Region, key: usize, behind: &Region) -> Step {
        let name = &self.request.graph.keys()[key].name;
        let step =
            self.plain(FETCH_KEY, Goal::Gather, region, &[("key", &name.replace('_', " ")), ("behind", &behind.name)]);
        Step { target: Some(name.clone()), ..step }
    }

    pub fn briefing(&mut self, region: &Region) -> Step {
        self.plain(BRIEFING, Goal::Visit, region, &[])
    }

    /// A step that needs no stock. Its sentence is the pack's text of the same id.
    fn plain(&mut self, objective: &str, goal: Goal, region: &Region, words: &[(&str, &str)]) -> Step {
        let words = [&[("region", &*region.name), ("giver", &self.giver)], words].concat();
        let (text, (holds, target, bonus, beat, npc, fetch)) =
            (render(self.request.pack.line(objective, self.random), &words), Default::default());
        Step {
            region: region.id,
            position: region.position,
            objective: objective.into(),
            goal,
            target,
            count: 1,
            holds,
            bonus,
            text,
            beat,
            npc,
            fetch,
            terms: None,
        }
    }
}
