//! Draws objectives for regions, and puts steps into words.
//!
//! Every choice is a weighted draw. What would read badly keeps a small weight and is never ruled out, so that a region
//! whose stock supports any objective always gets one.

use super::keys::Stop;
use super::request::Request;
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::pack::Span;
use crate::pack::quests::{Noun, Objective, draw_noun};
use crate::quest::{BRIEFING, Bonus, FETCH_KEY, Giver, Goal, Method, Quest, QuestId, Reward, Step};
use crate::region::{Region, Stock};
use crate::text::Text;
use crate::text::template::Template;

/// Each use of an objective in a quest leaves it this share of its weight. A lower share gives more variety, and makes
/// the pack's weights matter less.
const REPEAT_FACTOR: f64 = 0.15;

/// Repeats never take an objective's weight below this, since a weight of 0 could not be drawn at all.
const MIN_WEIGHT: f64 = 1e-12;

/// The share of its weight that is left to what would read badly: a delivery within the giver's own region, the last
/// few of a stock, or the same target or sentence again.
const LAST_RESORT_FACTOR: f64 = 0.01;

/// How many times likelier a favoured goal is. It is large enough to outweigh a repeat and a last resort together.
const FAVOURED_FACTOR: f64 = 10_000.0;

/// The experience for each step and for each region of the route, per level of difficulty.
const EXPERIENCE_RATE: u32 = 10;

/// Writes the steps of one quest, and remembers what it has used so as not to repeat itself.
pub(super) struct Writer<'a> {
    request: &'a Request<'a>,
    pub random: &'a mut Random,
    giver_name: Text,
    giver_region: usize,
    /// For each of the request's objectives, what is left of its weight.
    weights: Vec<f64>,
    used_targets: Vec<&'a Id>,
    used_lines: Vec<&'a str>,
    /// Each objective overwrites this, so a quest is named after its last unless the caller sets a title.
    pub title: Text,
    coins: u32,
}

impl<'a> Writer<'a> {
    pub fn new(request: &'a Request<'a>, giver_name: Text, giver_region: usize, random: &'a mut Random) -> Self {
        Self {
            request,
            random,
            giver_name,
            giver_region,
            weights: request.objectives.iter().map(|(_, objective)| objective.weight).collect(),
            used_targets: Vec::new(),
            used_lines: Vec::new(),
            title: Text::default(),
            coins: 0,
        }
    }

    /// Puts the quest together. Where no difficulty is given, it follows from the threat at the steps.
    pub fn finish(
        self,
        id: QuestId,
        method: Method,
        steps: Vec<Step>,
        stops: &[Stop],
        difficulty: Option<u8>,
    ) -> Quest {
        let regions = self.request.graph.regions();
        let difficulty = difficulty.map_or_else(|| self.difficulty_of(&steps), u32::from);

        // Picking up a key is a second stop in its region, which the route lists once.
        let mut route: Vec<_> = stops.iter().map(|stop| regions[stop.region].id).collect();
        route.dedup();

        let experience = (EXPERIENCE_RATE * difficulty).saturating_mul((steps.len() + route.len()) as u32);
        let home = &regions[self.giver_region];
        let giver_id = self.request.giver.as_ref().and_then(|(id, _)| id.clone());
        Quest {
            id,
            revision: 0,
            method,
            title: self.title,
            giver: Giver { id: giver_id, name: self.giver_name, region: home.id, position: home.position },
            reward: Reward { coins: self.coins, experience },
            difficulty: difficulty as u8,
            steps,
            route,
            drama: None,
            plot: None,
        }
    }

    /// Half way between the highest threat at the steps and their mean threat.
    fn difficulty_of(&self, steps: &[Step]) -> u32 {
        let mut highest = 1;
        let mut total = 0;
        for step in steps {
            if let Ok(region) = self.request.graph.region(step.region) {
                highest = u32::max(highest, region.threat.into());
                total += u32::from(region.threat);
            }
        }
        let mean = total / steps.len().max(1) as u32;
        (highest + mean).div_ceil(2)
    }

    /// Adds a step's coins to the reward. They are given per level of threat.
    pub fn pay(&mut self, coins: u32, region: &Region) {
        self.coins = self.coins.saturating_add(coins * u32::from(region.threat));
    }

    /// Draws a line of one of the pack's texts, most likely a line that this quest has not used.
    pub fn fresh_line(&mut self, text: &str) -> &'a Template {
        self.fresh(&self.request.pack.texts[text])
    }

    /// Draws one of the lines, most likely a line that this quest has not used. The list must not be empty.
    pub fn fresh(&mut self, lines: &'a [Template]) -> &'a Template {
        let weight = |line: &'a str| if self.used_lines.contains(&line) { LAST_RESORT_FACTOR } else { 1.0 };
        let line = self.random.weighted(lines.iter().map(|line| (line, weight(line)))).unwrap_or(&lines[0]);
        if !self.used_lines.contains(&&**line) {
            self.used_lines.push(line);
        }
        line
    }

    /// Writes a step for the region of this index. Returns `None` where its stock supports no objective.
    pub fn objective(&mut self, index: usize, favoured: &[Goal]) -> Option<Step> {
        let Request { graph, pack, ledger, .. } = self.request;
        let region = &graph.regions()[index];
        let (id, objective) = self.draw_objective(index, favoured)?;

        // Decide how much stock the step takes. The largest amount is its count.
        let take = |(name, amount): (&Id, &Span)| {
            (name.clone(), amount.draw(self.random).min(ledger.level(index, name).unpromised))
        };
        let holds: Stock = objective.takes.iter().map(take).collect();
        let count = holds.iter().map(|(_, held)| held).max().unwrap_or(1);

        // Name the target. What is defended or delivered to is one thing, however many enemies or parcels there are.
        let target_count = if matches!(objective.goal, Goal::Defend | Goal::Deliver) { 1 } else { count };
        let target = self.draw_target(objective, region);
        let group = objective.targets.as_deref().unwrap_or_default();
        let [noun, counted] = target.map(|(id, noun)| noun.texts(group, id, target_count)).unwrap_or_default();

        // Draw the title, the bonus and the task, which all have the same placeholders.
        let place = Text::plain(&region.name);
        let number = Text::plain(count.to_string());
        let giver = self.giver_name.clone();
        let words = [("region", &place), ("giver", &giver), ("count", &number), ("noun", &noun), ("target", &counted)];
        let title = self.random.pick(&objective.titles).unwrap_or_else(|| pack.line("route_titles", self.random));
        self.title = title.say(&words);
        let bonus = self.draw_bonus(index, id, &words);
        let task = self.fresh(&objective.text).say(&words);

        self.pay(objective.pay, region);
        let target = target.map(|(id, _)| id.clone());
        Some(Step { target, count, holds, bonus, ..bare_step(region, id.clone(), objective.goal, task) })
    }

    /// Draws one of the objectives that the region's stock supports, and makes it less likely from then on.
    fn draw_objective(&mut self, region: usize, favoured: &[Goal]) -> Option<(&'a Id, &'a Objective)> {
        let Request { ledger, objectives, .. } = self.request;
        let weighted_choice = |(choice, &(_, objective)): (usize, &(&Id, &Objective))| {
            if !ledger.meets(region, &objective.needs) {
                return None;
            }
            let is_delivery_at_home = objective.goal == Goal::Deliver && region == self.giver_region;
            let is_short_of_stock =
                objective.takes.iter().any(|(name, Span([least, _]))| ledger.level(region, name).unpromised < *least);
            let mut weight = self.weights[choice];
            if favoured.contains(&objective.goal) {
                weight *= FAVOURED_FACTOR;
            }
            if is_delivery_at_home || is_short_of_stock {
                weight *= LAST_RESORT_FACTOR;
            }
            Some((choice, weight))
        };
        let choice = self.random.weighted(objectives.iter().enumerate().filter_map(weighted_choice))?;
        self.weights[choice] = (self.weights[choice] * REPEAT_FACTOR).max(MIN_WEIGHT);
        Some(objectives[choice])
    }

    /// Draws who or what the objective is about. Returns `None` for an objective without targets.
    fn draw_target(&mut self, objective: &Objective, region: &Region) -> Option<(&'a Id, &'a Noun)> {
        let group = self.request.pack.targets.get(objective.targets.as_ref()?)?;

        // A game names the targets that a region must have by giving it their ids as tags.
        let tagged: Vec<_> = region.tags.iter().filter_map(|tag| group.get_key_value(tag)).collect();
        if !tagged.is_empty() {
            return self.random.pick(&tagged).copied();
        }

        let by_use = |id: &Id| if self.used_targets.contains(&id) { LAST_RESORT_FACTOR } else { 1.0 };
        let (id, noun) = draw_noun(group, region, &by_use, self.random).or_else(|| group.iter().next())?;
        if !self.used_targets.contains(&id) {
            self.used_targets.push(id);
        }
        Some((id, noun))
    }

    /// By the request's chance, draws a bonus that goes with the objective and that the region's stock supports.
    fn draw_bonus(&mut self, region: usize, objective: &Id, words: &[(&str, &Text)]) -> Option<Bonus> {
        let Request { graph, pack, ledger, options, .. } = self.request;
        if !self.random.chance(options.bonus_chance) {
            return None;
        }
        let fitting = pack.bonuses.iter().filter(|(_, bonus)| {
            (bonus.objectives.is_empty() || bonus.objectives.contains(objective)) && ledger.meets(region, &bonus.needs)
        });
        let (id, bonus) = self.random.weighted(fitting.map(|(id, bonus)| ((id, bonus), bonus.weight)))?;
        Some(Bonus {
            id: id.clone(),
            lost_by: bonus.lost_by.clone(),
            text: self.fresh(&bonus.text).say(words),
            coins: bonus.pay * u32::from(graph.regions()[region].threat),
        })
    }

    /// Writes the step that picks up a key in `region`, for the lock on the way into `behind`.
    pub fn key(&mut self, region: &Region, key: usize, behind: &Region) -> Step {
        let id = &self.request.graph.keys()[key].name;
        let key_name = self.request.pack.key_name(id);
        let behind = Text::plain(&behind.name);
        let step = self.stockless_step(FETCH_KEY, Goal::Gather, region, &[("key", &key_name), ("behind", &behind)]);
        Step { target: Some(id.clone()), ..step }
    }

    /// Writes the step of hearing the giver out.
    pub fn briefing(&mut self, region: &Region) -> Step {
        self.stockless_step(BRIEFING, Goal::Visit, region, &[])
    }

    /// Writes a step that needs no stock. Its sentence is drawn from the pack's text that has the objective's id.
    fn stockless_step(&mut self, objective: &str, goal: Goal, region: &Region, words: &[(&str, &Text)]) -> Step {
        let place = Text::plain(&region.name);
        let words = [&[("region", &place), ("giver", &self.giver_name)], words].concat();
        let task = self.request.pack.line(objective, self.random).say(&words);
        bare_step(region, objective.into(), goal, task)
    }
}

/// A step to be done once, with no target, stock, bonus or story.
pub(crate) fn bare_step(region: &Region, objective: Id, goal: Goal, task: Text) -> Step {
    Step {
        region: region.id,
        position: region.position,
        objective,
        goal,
        target: None,
        count: 1,
        holds: Stock::default(),
        bonus: None,
        text: task.clone(),
        task,
        beat: None,
        npc: None,
        fetch: Vec::new(),
        terms: None,
        targets: Vec::new(),
        other: None,
        script: None,
    }
}
