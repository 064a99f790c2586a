//! The next useful thing to do for a quest.

use super::ways::Approach;
use super::{Journal, Report};
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::Point;
use crate::cast::world::{Deed, World};
use crate::pack::plots::logic::{Bindings, PLAYER};
use crate::quest::{Action, Goal, QuestId};
use crate::region::RegionId;
use crate::text::Text;

/// The next useful thing to do for a quest.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hint {
    /// It, as a sentence.
    pub text: Text,
    /// The region where the player will then be.
    pub region: RegionId,
    /// A spot there that can be walked to.
    pub position: Point,
    /// The regions to walk through, from the player's to that one. No lock is on it.
    pub way: Vec<RegionId>,
    /// What the game would report once it is done.
    pub report: Report,
}

impl Journal {
    /// The next thing to do for an active quest. Following hints finishes it, and harms no other quest where that can be
    /// helped. Asking changes nothing.
    pub fn hint(&self, quest: QuestId) -> Result<Hint> {
        let entry = self.entry(quest)?;
        ensure!(entry.is_active(), InvalidInput, "quest {quest} is not yet accepted");
        let step = entry.current();
        let Some(world) = self.world.as_ref().filter(|_| entry.quest.plot.is_some()) else {
            let (target, count) =
                (step.target.as_deref().map(String::from), step.count - entry.tallies[entry.step].count);
            let deed = || self.here(step.task.clone(), Report::Did { goal: step.goal, target, count });
            return Ok(self.towards(step.region)?.unwrap_or_else(deed));
        };
        let walk = self
            .way_on(entry, world)
            .map_err(|setback| error!(Unsatisfiable, "quest {quest}: {}", self.explain(&setback)))?;
        let Some(deed) = walk.plan.first_action() else {
            let terms = step.terms.as_ref();
            let text = terms.and_then(|terms| terms.deed.clone()).unwrap_or_else(|| step.task.clone());
            return Ok(self.here(
                text,
                Report::Did { goal: step.goal, target: terms.and_then(|it| it.subjects.first().cloned()), count: 1 },
            ));
        };
        let action = self.act(deed, world);
        let journey = world.region_of(deed.bindings[1]).filter(|_| Some(deed.law) == world.book().travel());
        Ok(match journey.map(|region| self.towards(region)).transpose()?.flatten() {
            Some(walk) if Some(walk.region) == journey => Hint { text: action.text, report: action.report, ..walk },
            errand => errand.unwrap_or(action),
        })
    }

    fn here(&self, text: Text, report: Report) -> Hint {
        let region = self.ways.region();
        Hint { text, region: region.id, position: region.position, way: vec![region.id], report }
    }

    fn act(&self, deed: Deed, world: &World) -> Hint {
        let Action { rule, subjects, text, .. } = Action::of_player(deed, &world.cast);
        self.here(text, Report::Acted { action: rule.to_string(), subjects })
    }

    /// `None` where the player is already there.
    fn towards(&self, region: RegionId) -> Result<Option<Hint>> {
        let (regions, pack) = (self.graph().regions(), self.pack.content());
        let approach = self.ways.approach(self.graph().index(region)?);
        let name = |region: usize| Text::plain(&regions[region].name);
        let release = self.world.as_ref().and_then(|world| Some(self.act(release(world)?, world)));
        Ok(Some(match approach.ok_or_else(|| error!(NotFound, "the player has no way to region {region}"))? {
            Approach::Arrived => return Ok(None),
            _ if release.is_some() => return Ok(release),
            Approach::Walk(path) => {
                let (last, way) = (path[path.len() - 1], path.iter().map(|&region| regions[region].id).collect());
                let (text, region) = (pack.say("hint_go", &[("region", &name(last))]), regions[last].id);
                Hint { text, region, position: regions[last].position, way, report: Report::Entered { region } }
            }
            Approach::Fetch(key) => {
                let report = Report::Did { goal: Goal::Gather, target: Some(key.to_string()), count: 1 };
                self.here(pack.say("hint_key", &[("key", &pack.key_name(&key))]), report)
            }
            Approach::Unlock(behind, key) => {
                let report = Report::Way { from: self.region(), to: regions[behind].id, is_open: true };
                self.here(pack.say("hint_unlock", &[("key", &pack.key_name(&key)), ("region", &name(behind))]), report)
            }
        }))
    }
}

/// Where a status of the player's keeps them from travelling, an action that takes nothing and ends that.
fn release(world: &World) -> Option<Deed> {
    let travel = &world.book().actions[world.book().travel()? as usize];
    let is_held = |world: &World| travel.query.tests[PLAYER as usize].iter().any(|&literal| !world.holds(literal));
    let laws = (0..).zip(&world.book().actions).filter(|(_, law)| law.query.scope.names.len() == 1 && is_held(world));
    laws.map(|(law, _)| Deed { law, bindings: Bindings::default() }).find(|&deed| {
        let mut after = world.clone();
        after.perform(deed).is_some() && !is_held(&after)
    })
}
