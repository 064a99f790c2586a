//! Fills a route with steps, and puts it into words.

use super::Request;
use super::keys::{Purpose, Stop};
use crate::id::Id;
use crate::pack::Span;
use crate::pack::quests::{Noun, Objective};
use crate::pack::template::render;
use crate::quest::{Bonus, FETCH_KEY, Giver, Goal, Method, Quest, QuestId, Reward, Step};
use crate::random::Random;
use crate::region::{Region, Stock};

/// Each use of an objective in a quest leaves it this share of its weight, for variety.
const REPEAT: f64 = 0.15;

/// The share of its weight that is left to what would read badly: a delivery within the giver's own region, the dregs
/// of a stock, the same target or sentence again.
const LAST_RESORT: f64 = 0.01;

/// From this level of civilisation, a giver has a settled trade.
const SETTLED: u8 = 7;

struct Writer<'a> {
    request: &'a Request<'a>,
    random: &'a mut Random,
    giver: String,
    /// The giver's region.
    home: usize,
    /// For each of the request's objectives, what is left of its weight.
    weights: Vec<f64>,
    /// Those used so far.
    targets: Vec<&'a Id>,
    lines: Vec<&'a String>,
    /// A title from the latest objective, and so in the end from the last.
    title: String,
    coins: u32,
}

pub(super) fn write(id: QuestId, request: &Request, stops: &[Stop], random: &mut Random) -> Quest {
    let (regions, pack) = (request.graph.regions(), request.pack);
    let home = &regions[stops[0].region];
    let roles = if home.civilisation >= SETTLED { "giver_roles_settled" } else { "giver_roles_wild" };
    let person = [("name", pack.line("giver_names", random)), ("role", pack.line(roles, random))];
    let giver = render(pack.line("giver", random), &person);
    let weights = request.objectives.iter().map(|(_, objective)| objective.weight).collect();
    let mut writer = Writer {
        request,
        random,
        giver,
        home: stops[0].region,
        weights,
        targets: Vec::new(),
        lines: Vec::new(),
        title: String::new(),
        coins: 0,
    };
    let step = |stop: &Stop| match stop.purpose {
        Purpose::Objective => writer.objective(stop.region),
        Purpose::Key { key, behind } => Some(writer.key(&regions[stop.region], key, &regions[behind])),
        Purpose::Passing => None,
    };
    let steps: Vec<Step> = stops.iter().filter_map(step).collect();

    let threats =
        steps.iter().flat_map(|step| request.graph.region(step.region)).map(|region| u32::from(region.threat));
    let (worst, total) = (threats.clone().max().unwrap_or(1), threats.sum::<u32>());
    let difficulty = (worst + total / steps.len().max(1) as u32).div_ceil(2);
    let mut route: Vec<_> = stops.iter().map(|stop| regions[stop.region].id).collect();
    route.dedup();
    Quest {
        id,
        method: Method::Route,
        title: writer.title,
        giver: Giver { name: writer.giver, region: home.id, position: home.position },
        reward: Reward {
            coins: writer.coins,
            experience: (10 * difficulty).saturating_mul((steps.len() + route.len()) as u32),
        },
        difficulty: difficulty as u8,
        steps,
        route,
    }
}

impl<'a> Writer<'a> {
    fn objective(&mut self, index: usize) -> Option<Step> {
        let Request { graph, pack, ledger, objectives, .. } = self.request;
        let region = &graph.regions()[index];
        let supported = (0..objectives.len()).filter(|&choice| ledger.meets(index, &objectives[choice].1.needs));
        let weight = |choice: usize| {
            let objective = objectives[choice].1;
            let next_door = objective.goal == Goal::Deliver && index == self.home;
            let meagre =
                objective.takes.iter().any(|(name, Span([least, _]))| ledger.level(index, name).unpromised < *least);
            self.weights[choice] * if next_door || meagre { LAST_RESORT } else { 1.0 }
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
        let number = count.to_string();
        let words = [
            ("region", &*region.name),
            ("giver", &self.giver),
            ("count", &number),
            ("noun", &noun),
            ("target", &counted),
        ];

        let title =
            self.random.pick(&objective.titles).map_or_else(|| pack.line("route_titles", self.random), String::as_str);
        self.title = render(title, &words);
        self.coins = self.coins.saturating_add(objective.pay * u32::from(region.threat));
        let fitting = pack.bonuses.iter().filter(|(_, bonus)| {
            (bonus.objectives.is_empty() || bonus.objectives.contains(id)) && ledger.meets(index, &bonus.needs)
        });
        let offered = self.random.chance(self.request.options.bonus_chance);
        let bonus = offered.then(|| self.random.weighted(fitting.map(|entry| (entry, entry.1.weight)))).flatten();
        let mut sentence = |lines: &'a [String]| {
            let fresh = |line| if self.lines.contains(&line) { LAST_RESORT } else { 1.0 };
            let line = self.random.weighted(lines.iter().map(|line| (line, fresh(line))));
            self.lines.extend(line.filter(|line| !self.lines.contains(line)));
            render(line.map_or("", String::as_str), &words)
        };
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

    fn key(&mut self, region: &Region, key: usize, behind: &Region) -> Step {
        let name = &self.request.graph.keys()[key].name;
        let spoken = name.replace('_', " ");
        let words = [("region", &*region.name), ("giver", &self.giver), ("key", &spoken), ("behind", &behind.name)];
        Step {
            region: region.id,
            position: region.position,
            objective: FETCH_KEY.into(),
            goal: Goal::Gather,
            target: Some(name.clone()),
            count: 1,
            holds: Stock::default(),
            bonus: None,
            text: render(self.request.pack.line(FETCH_KEY, self.random), &words),
        }
    }
}
