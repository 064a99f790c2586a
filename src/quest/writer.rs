//! Draws objectives for regions, and puts steps into words.

use super::keys::Stop;
use super::request::Request;
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::pack::Span;
use crate::pack::quests::{Noun, Objective};
use crate::quest::{BRIEFING, Bonus, FETCH_KEY, Giver, Goal, Method, Quest, QuestId, Reward, Step};
use crate::region::{Region, Stock};
use crate::text::Text;
use crate::text::template::Template;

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
    giver: Text,
    /// The giver's region.
    home: usize,
    /// For each of the request's objectives, what is left of its weight.
    weights: Vec<f64>,
    /// Those used so far.
    targets: Vec<&'a Id>,
    lines: Vec<&'a str>,
    /// A title from the latest objective, and so in the end from the last.
    pub title: Text,
    coins: u32,
}

impl<'a> Writer<'a> {
    pub fn new(request: &'a Request<'a>, giver: Text, home: usize, random: &'a mut Random) -> Self {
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
            revision: 0,
            method,
            title: self.title,
            giver: Giver {
                id: request.giver.as_ref().and_then(|giver| giver.0.clone()),
                name: self.giver,
                region: home.id,
                position: home.position,
            },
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
    pub fn fresh_line(&mut self, text: &str) -> &'a Template {
        self.fresh(&self.request.pack.texts[text])
    }

    /// For a list that is not empty.
    pub fn fresh(&mut self, lines: &'a [Template]) -> &'a Template {
        let fresh = |line: &'a Template| if self.lines.contains(&&**line) { LAST_RESORT } else { 1.0 };
        let line = self.random.weighted(lines.iter().map(|line| (line, fresh(line)))).unwrap_or(&lines[0]);
        self.lines.extend(Some(&**line).filter(|line| !self.lines.contains(line)));
        line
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
        let group = objective.targets.as_deref().unwrap_or_default();
        let [noun, counted] = target.map(|(id, noun)| noun.texts(group, id, shown)).unwrap_or_default();
        let (place, number, giver) = (Text::plain(&region.name), Text::plain(count.to_string()), self.giver.clone());
        let words = [("region", &place), ("giver", &giver), ("count", &number), ("noun", &noun), ("target", &counted)];

        let title = self.random.pick(&objective.titles).unwrap_or_else(|| pack.line("route_titles", self.random));
        self.title = title.say(&words);
        self.pay(objective.pay, region);
        let fitting = pack.bonuses.iter().filter(|(_, bonus)| {
            (bonus.objectives.is_empty() || bonus.objectives.contains(id)) && ledger.meets(index, &bonus.needs)
        });
        let offered = self.random.chance(self.request.options.bonus_chance);
        let bonus = offered.then(|| self.random.weighted(fitting.map(|entry| (entry, entry.1.weight)))).flatten();
        let bonus = bonus.map(|(id, bonus)| Bonus {
            id: id.clone(),
            lost_by: bonus.lost_by.clone(),
            text: self.fresh(&bonus.text).say(&words),
            coins: bonus.pay * u32::from(region.threat),
        });
        let task = self.fresh(&objective.text).say(&words);
        Some(Step {
            region: region.id,
            position: region.position,
            objective: id.clone(),
            goal: objective.goal,
            target: target.map(|(id, _)| id.clone()),
            count,
            holds,
            bonus,
            text: task.clone(),
            task,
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
            draw(&suited).or_else(|| draw(&at_home)).or_else(|| draw(&|_| 1.0)).or_else(|| group.iter().next())?;
        self.targets.extend(Some(target.0).filter(|id| !self.targets.contains(id)));
        Some(target)
    }

    pub fn key(&mut self, region: &Region, key: usize, behind: &Region) -> Step {
        let name = &self.request.graph.keys()[key].name;
        let (key, behind) = (self.request.pack.key_name(name), Text::plain(&behind.name));
        let step = self.plain(FETCH_KEY, Goal::Gather, region, &[("key", &key), ("behind", &behind)]);
        Step { target: Some(name.clone()), ..step }
    }

    pub fn briefing(&mut self, region: &Region) -> Step {
        self.plain(BRIEFING, Goal::Visit, region, &[])
    }

    /// A step that needs no stock. Its sentence is the pack's text of the same id.
    fn plain(&mut self, objective: &str, goal: Goal, region: &Region, words: &[(&str, &Text)]) -> Step {
        let place = Text::plain(&region.name);
        let words = [&[("region", &place), ("giver", &self.giver)], words].concat();
        let (text, (holds, target, bonus, beat, npc, fetch)) =
            (self.request.pack.line(objective, self.random).say(&words), Default::default());
        Step {
            region: region.id,
            position: region.position,
            objective: objective.into(),
            goal,
            target,
            count: 1,
            holds,
            bonus,
            task: text.clone(),
            text,
            beat,
            npc,
            fetch,
            terms: None,
        }
    }
}
