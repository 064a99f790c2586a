//! Hashes of a quest, with which two machines can check that they made the same one.

use super::{Bonus, Drama, Giver, Npc, Plot, Quest, Reward, Step, Terms};
use crate::cast::{Character, Fact};
use crate::determinism::checksum::Checksum;
use crate::region::Key;

impl Quest {
    /// A hash of its words, places, counts, pay and number of paths. It leaves out the rest, such as its steps' goals and
    /// terms, which [`Quest::full_checksum`] covers.
    pub fn checksum(&self) -> u64 {
        let mut sum = Checksum::default();
        for number in [self.id, self.giver.region, self.reward.coins, self.reward.experience, self.difficulty.into()] {
            sum.number(number);
        }
        for &region in &self.route {
            sum.number(region);
        }
        sum.text(&self.title);
        sum.text(&self.giver.name);

        for step in &self.steps {
            sum.number(step.region);
            sum.number(step.count);
            sum.floats(&step.position);
            if let Some(npc) = &step.npc {
                sum.bytes(&npc.character.abilities);
            }
            sum.text(&step.objective);
            sum.text(step.target.as_deref().unwrap_or_default());
            sum.text(step.bonus.as_ref().map_or("", |bonus| &bonus.text));
            sum.text(&step.text);
        }

        if let Some(plot) = &self.plot {
            sum.number(plot.path_count);
            sum.number(plot.approach_count);
            sum.number(plot.certainty as u64);
            sum.floats(&[plot.weight_of_choice]);
            sum.text(&plot.pitch);
        }
        sum.finish()
    }

    /// A hash of every public field of the quest.
    pub fn full_checksum(&self) -> u64 {
        // Each struct is taken apart by name, so that a new field cannot be forgotten. The fields that are passed over
        // with `_` are in the first checksum.
        let Self { id: _, revision, method, title: _, giver, steps, route, reward, difficulty: _, drama, plot } = self;
        let Reward { coins: _, experience: _ } = reward;
        let Giver { id: giver_id, name: _, region: _, position } = giver;
        let mut sum = Checksum::default();
        sum.number(self.checksum());
        sum.number(*revision);
        sum.text(method.name());
        add_texts(&mut sum, giver_id.as_deref());
        sum.floats(position);
        sum.count(route.len());
        add_list(&mut sum, steps, add_step);
        add_list(&mut sum, drama.as_slice(), add_drama);
        add_list(&mut sum, plot.as_slice(), add_plot);
        sum.finish()
    }
}

fn add_list<T>(sum: &mut Checksum, items: &[T], add: fn(&mut Checksum, &T)) {
    sum.count(items.len());
    for item in items {
        add(sum, item);
    }
}

fn add_texts<'a>(sum: &mut Checksum, texts: impl IntoIterator<Item = &'a str>) {
    let texts: Vec<&str> = texts.into_iter().collect();
    add_list(sum, &texts, |sum, text| sum.text(text));
}

fn add_step(sum: &mut Checksum, step: &Step) {
    let Step {
        region: _,
        position: _,
        objective: _,
        target: _,
        count: _,
        text: _,
        script: _,
        goal,
        holds,
        bonus,
        task,
        beat,
        npc,
        fetch,
        terms,
        targets,
        other,
    } = step;
    // Only a realm's steps have these, and any other step's hash is as it was without them.
    targets.iter().chain(other).for_each(|id| sum.text(id));
    sum.number(*goal as u64);
    sum.count(holds.iter().len());
    for (name, count) in holds.iter() {
        sum.text(name);
        sum.number(count);
    }
    add_list(sum, bonus.as_slice(), |sum, Bonus { id, lost_by, text: _, coins }| {
        sum.text(id);
        add_texts(sum, lost_by.as_deref());
        sum.number(*coins);
    });
    sum.text(task);
    add_list(sum, beat.as_slice(), |sum, &beat| sum.number(beat as u64));
    add_list(sum, npc.as_slice(), add_npc);
    add_list(sum, fetch, |sum, Key { name, region, single_use }| {
        sum.text(name);
        sum.number(*region);
        sum.number(*single_use);
    });
    add_list(sum, terms.as_slice(), |sum, Terms { subjects, until, guards, deed }| {
        add_texts(sum, subjects.iter().map(String::as_str));
        add_list(sum, until, add_fact);
        add_list(sum, guards, add_fact);
        add_texts(sum, deed.as_deref());
    });
}

fn add_npc(sum: &mut Checksum, Npc { role, character }: &Npc) {
    let Character { id, name, ancestry, class, size, speed, level, coins, abilities: _ } = character;
    sum.number(*role as u64);
    add_texts(sum, [name.as_str(), ancestry, class, size]);
    for number in [*id, *speed, u32::from(*level), *coins] {
        sum.number(number);
    }
}

fn add_fact(sum: &mut Checksum, Fact { subject, relation, object, holds }: &Fact) {
    sum.text(subject);
    sum.number(*relation as u64);
    sum.text(object);
    sum.number(*holds);
}

fn add_drama(sum: &mut Checksum, Drama { act, challenges, distance, max_mean_hop }: &Drama) {
    sum.number(*act);
    sum.bytes(&challenges.map(|ability| ability as u8));
    sum.floats(&[*distance, *max_mean_hop]);
}

/// The plot's pitch, counts, certainty and weight of choice are in the first checksum.
fn add_plot(sum: &mut Checksum, Plot { strategy, motivation, depth, uniqueness, neighbourhood, .. }: &Plot) {
    add_texts(sum, strategy.as_deref());
    add_texts(sum, motivation.as_deref());
    sum.number(*depth);
    sum.floats(&[*uniqueness]);
    add_texts(sum, neighbourhood.iter().map(String::as_str));
}
