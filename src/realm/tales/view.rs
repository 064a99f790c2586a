//! A tale's quest as a game sees it.

use super::super::{Ending, Realm, RealmQuest, Stage, StageState};
use super::{Run, Telling};
use crate::journal::QuestState;
use crate::pack::tales::script::{Claim, GIVER, PLAYER, Role, Trigger};
use crate::quest::{Goal, QuestId};
use crate::text::Text;

impl Realm {
    pub(in crate::realm) fn tale_view(&self, quest: QuestId, run: &Run) -> RealmQuest {
        let commission = &self.play.commissions[&quest];
        let script = run.main.script(self.pack.content());
        let mut stages = self.stages_of(&run.main);
        if let Some(detour) = run.detour.as_ref().filter(|detour| detour.has_begun) {
            let before = usize::from(detour.stage);
            if run.is_on_detour() {
                stages[before].state = StageState::Waiting;
            }
            let own = self.stages_of(&detour.telling).into_iter().filter(|stage| stage.state != StageState::Waiting);
            stages.splice(
                before..before,
                own.map(|stage| Stage { id: format!("{}.{}", detour.telling.tale, stage.id), ..stage }),
            );
        }

        // An ending is promised if it can be reached from here.
        let endings = self.with_prover(&run.main, |prover| {
            let now = self.state_of(&run.main);
            let state = if commission.is_accepted { now } else { prover.begun(now) };
            let promised = script.endings.iter().enumerate().filter(|(index, _)| prover.reaches(&state, 1 << index));
            promised
                .map(|(_, ending)| Ending { id: ending.id.clone(), text: self.fill(&run.main, &ending.text) })
                .collect()
        });
        let mut cast = Vec::new();
        for (role, actor) in run.main.cast.iter().enumerate().filter(|&(role, _)| !run.main.is_offstage(role)) {
            let name = &script.parts[role].id;
            let numbered = |nth: usize| if nth == 0 { name.clone() } else { format!("{name}_{}", nth + 1).into() };
            cast.extend(actor.ids.iter().enumerate().map(|(nth, id)| (numbered(nth), id.clone())));
        }
        let open = stages.iter().enumerate().filter(|(_, stage)| stage.state == StageState::Open);
        RealmQuest {
            id: quest,
            tale: commission.tale.clone(),
            state: if commission.is_accepted { QuestState::Active } else { QuestState::Offered },
            title: commission.title.clone(),
            giver: commission.giver.clone(),
            cast,
            speech: self.speech_of(quest),
            stage: open.min_by_key(|(_, stage)| stage.is_optional).map_or(0, |(index, _)| index),
            stages,
            endings,
            way_count: run.way_count,
            reward: run.reward,
            difficulty: commission.difficulty,
            deadline: run.due_at.map(|due_at| due_at - self.play.time).or(run.seconds),
            details: None,
        }
    }

    fn stages_of(&self, telling: &Telling) -> Vec<Stage> {
        let script = telling.script(self.pack.content());
        let mut stages = Vec::new();
        for (index, stage) in script.stages.iter().enumerate() {
            let mut roles: Vec<Role> = stage.at.into_iter().collect();
            for role in script.ways_of(index).flat_map(|(_, way)| way.targets()) {
                if !roles.contains(&role) {
                    roles.push(role);
                }
            }
            roles.retain(|&role| !telling.is_offstage(role));
            let goal = match script.ways_of(index).next().map(|(_, way)| &way.trigger) {
                Some(Trigger::Goal(goal)) => match goal[0].claim {
                    Claim::Has(..) => Goal::Gather,
                    Claim::At(PLAYER, _) => Goal::Visit,
                    Claim::At(..) => Goal::Escort,
                    _ => Goal::Defeat,
                },
                Some(Trigger::Choice { target, .. }) if !script.kind_of(*target).is_character() => Goal::Use,
                _ => Goal::Talk,
            };
            let state = match (telling.progress.marks >> index & 1, telling.progress.open >> index & 1) {
                (1, _) => StageState::Done,
                (_, 1) => StageState::Open,
                _ => StageState::Waiting,
            };
            let [count, done] = self.count_of(telling, script, index);
            let task = self.fill(telling, &stage.task);
            stages.push(Stage {
                id: stage.id.to_string(),
                state,
                is_optional: stage.is_optional,
                goal,
                text: task.clone(),
                task,
                log: telling.log.get(&(index as u8)).cloned().unwrap_or_default(),
                targets: roles.iter().flat_map(|&role| telling.cast[role].ids.clone()).collect(),
                count,
                done: if state == StageState::Done { count } else { done },
                bonus: None,
            });
        }
        stages
    }

    /// A tale's own words in place of one of the pack's texts about a quest, if it has any.
    pub(in crate::realm) fn tale_speech(&self, run: &Run, text: &str) -> Option<Text> {
        let pack = self.pack.content();
        let key = text.strip_prefix("speech_")?;
        if key == "success" {
            // What is really said depends on the ending, so this is only a sample.
            let script = run.main.script(pack);
            let mut lines = script.endings.iter().flat_map(|ending| &ending.outcome.say);
            let line = lines.find(|line| line.conditions.is_empty() && line.speaker == script.role(GIVER));
            return line.map(|line| self.fill(&run.main, &line.words));
        }
        let lines = pack.tales[&run.main.tale].speech.as_ref()?.lines();
        lines.into_iter().find(|&(own, _)| own == key)?.1.map(|line| self.fill(&run.main, line))
    }
}
