//! The journal's cast, as play changes it.

use std::borrow::Cow;
use std::ops::ControlFlow::{Break, Continue};

use super::report::Stir;
use super::{Event, Journal};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::cast::entity::NOWHERE;
use crate::cast::pool::{FUEL, Search};
use crate::cast::world::{Deed, World};
use crate::cast::{Cast, CastOptions, Entity, EntityKind};
use crate::input::suggest::hint;
use crate::pack::plots::logic::{Bindings, PLAYER, Who};
use crate::quest::Action;
use crate::region::RegionId;

const MAX_ACTIONS: usize = 10_000;

/// The player's place if it is in the region, or else the region's first.
pub(super) fn place_in(region: RegionId, world: &World) -> Who {
    let places =
        [world.place_of(PLAYER)].into_iter().chain(world.cast.everyone().of(EntityKind::Place).iter().copied());
    places
        .filter(|&place| place != NOWHERE)
        .find(|&place| world.cast.get(place).region == Some(region))
        .unwrap_or(NOWHERE)
}

impl Journal {
    /// Who and what plot quests are about, as they now are. Unless a cast was set, it is generated from the seed.
    pub fn cast(&self) -> Result<Cast> {
        Cast::new(self.world()?.entities(), self.graph(), &self.pack)
    }

    /// Replaces the whole cast, and checks the quests that are about it. It must have all whom those name. If it says
    /// where the player is, they are then there.
    pub fn set_cast(&mut self, cast: &Cast) -> Result<()> {
        self.recast(&Cast::new(cast.entities().iter().cloned(), self.graph(), &self.pack)?)
    }

    /// Adds entities to the cast, in place of any with the same ids. To change one, as when it gains a level, hand in an
    /// altered copy from [`Journal::cast`]: nothing of the old one is kept.
    pub fn update_cast(&mut self, entities: impl IntoIterator<Item = Entity>) -> Result<()> {
        let world = self.world()?;
        let mut all = world.entities();
        for entity in entities {
            match world.cast.look_up(&entity.id) {
                Some(who) => all[who as usize] = entity,
                None => all.push(entity),
            }
        }
        self.recast(&Cast::new(all, self.graph(), &self.pack)?)
    }

    /// The pack's actions that the player can do now, in their order; of very many, the first 10,000.
    pub fn possible_actions(&self) -> Result<Vec<Action>> {
        let (world, mut actions, mut fuel) = (self.world()?, Vec::new(), FUEL);
        for (index, law) in (0..).zip(&world.book().actions).filter(|_| !world.is_lost(PLAYER)) {
            let test = |literal| world.holds(literal);
            let mut search = Search { query: &law.query, test, with_player: false, pin: None, fuel: &mut fuel };
            world.cast.everyone().each(&mut search, Bindings::default(), &mut |&bindings| {
                if actions.len() == MAX_ACTIONS {
                    return Break(());
                }
                actions.push(Action::of_player(Deed { law: index, bindings }, &world.cast));
                Continue(())
            })?;
        }
        Ok(actions)
    }

    pub(super) fn world(&self) -> Result<Cow<'_, World>> {
        if let Some(world) = &self.world {
            return Ok(Cow::Borrowed(world));
        }
        let generate = || Cast::generate(self.graph(), self.seed, &CastOptions::default(), &self.pack);
        Ok(Cow::Owned(self.start(self.generated_cast.get_or_try_init(generate)?)?.0))
    }

    /// Plots start from a world at rest, so a game that runs the reactions itself is expected to catch up.
    pub(super) fn at_rest<'a>(&self, mut world: Cow<'a, World>) -> Result<Cow<'a, World>> {
        if !self.options.reactions {
            world.to_mut().settle()?;
        }
        Ok(world)
    }

    /// A cast as it starts in this game, and the reactions that that took.
    fn start(&self, cast: &Cast) -> Result<(World, Vec<Deed>)> {
        let mut world = World::new(cast);
        if world.place_of(PLAYER) == NOWHERE {
            world.slots[PLAYER as usize].at = place_in(self.region(), &world);
        }
        self.mark_reach(&mut world);
        let reactions = if self.options.reactions { world.settle()? } else { Vec::new() };
        Ok((world, reactions))
    }

    pub(super) fn mark_reach(&self, world: &mut World) {
        for &place in world.cast.everyone().of(EntityKind::Place) {
            world.slots[place as usize].reachable =
                world.cast.get(place).region.is_some_and(|id| self.ways.can_reach(id));
        }
    }

    fn recast(&mut self, cast: &Cast) -> Result<()> {
        let ((world, reactions), mut open) = (self.start(cast)?, self.open.clone());
        for (id, entry) in &mut open {
            entry.bind(&world).map_err(|cause| error!(InvalidInput, "cast: for quest {id}, {cause}"))?;
            entry.forget_plan();
        }
        self.happen(|journal, stir| {
            world.region_of(PLAYER).map_or(Ok(()), |region| journal.ways.put(journal.graph().index(region)?))?;
            for old in journal.world.iter().flat_map(World::entities) {
                let is_same = |who: &Who| {
                    let new = cast.get(*who);
                    new.statuses == old.statuses && new.at.as_deref().map(Id::from) == old.at.as_deref().map(Id::from)
                };
                stir.changed.extend(cast.look_up(&old.id).filter(|who| !is_same(who)));
            }
            journal.events.extend(reactions.iter().map(|&deed| Event::of_reaction(Action::of_world(deed, cast))));
            (journal.world, journal.open, stir.is_wide) = (Some(world), open, true);
            Ok(())
        })
    }

    /// Takes on a copy of the world in which these have `changed`, and lets it react. `via` is a region that the player
    /// has entered.
    pub(super) fn alter(
        &mut self,
        mut world: World,
        mut changed: Vec<Who>,
        via: Option<RegionId>,
        stir: &mut Stir,
    ) -> Result<()> {
        let via = via.or(world.region_of(PLAYER));
        let reactions = if self.options.reactions { world.answer(&mut changed)? } else { Vec::new() };
        self.adopt(world, via, &reactions, stir)
    }

    pub(super) fn adopt(
        &mut self,
        world: World,
        via: Option<RegionId>,
        reactions: &[Deed],
        stir: &mut Stir,
    ) -> Result<()> {
        let before = self.world()?;
        // A plot may count on a reaction that the game still owes, and walking off can forestall it.
        let may_owe = !self.options.reactions && before.place_of(PLAYER) != world.place_of(PLAYER);
        let is_owed = may_owe && before.clone().into_owned().settle().is_ok_and(|it| !it.is_empty());
        stir.note(&before, &world, is_owed || !reactions.is_empty());
        for region in via.into_iter().chain(world.region_of(PLAYER)) {
            self.ways.enter(self.graph().index(region)?)?;
        }
        self.events.extend(reactions.iter().map(|&deed| Event::of_reaction(Action::of_world(deed, &world.cast))));
        self.world = Some(world);
        Ok(())
    }
}

/// One of the pack's actions, if it can be done now.
pub(super) fn action(id: &str, subjects: &[String], world: &World) -> Result<Deed> {
    let (laws, id) = (&world.book().actions, Id::from(id));
    let unknown = || {
        error!(InvalidInput, "{id:.80?} is not in the pack's actions; {}", hint(&id, laws.iter().map(|law| &law.id)))
    };
    let index = laws.iter().position(|law| law.id == id).ok_or_else(unknown)?;
    let (scope, mut bindings) = (&laws[index].query.scope, Bindings::default());
    let given = subjects.len();
    ensure!(
        scope.names.len() == given + 1,
        InvalidInput,
        "{id} takes an id for each of {:?}, but was given {given}",
        &scope.names[1..]
    );
    for (variable, subject) in (1..).zip(subjects) {
        let (who, name, kinds) = (world.cast.find(subject)?, &scope.names[variable], scope.kinds[variable]);
        let kind = world.cast.get(who).kind;
        ensure!(kinds.has(kind), InvalidInput, "{id}: its {name} is of the kind {kinds}, which {subject:?} is not");
        ensure!(
            kind == EntityKind::Place || !bindings[..variable].contains(&who),
            InvalidInput,
            "{id}: {subject:?} cannot take part twice"
        );
        bindings[variable] = who;
    }
    let deed = Deed { law: index as u16, bindings };
    let Some(unmet) = world.obstacle(deed) else { return Ok(deed) };
    let lacking = match unmet.verb.is_fluent() {
        true => format!("\"{}\"", world.cast.fact(unmet)),
        false => format!(
            "another trait, level, rank, bond or way for {:?}",
            world.cast.get(unmet.subject.max(unmet.object)).id
        ),
    };
    Err(error!(Unsatisfiable, "{id} cannot be done now: it needs {lacking}"))
}
