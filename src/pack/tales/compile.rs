//! Checks a tale, and turns it into a script.

use super::flow;
use super::rules::{EndingRule, RoleKind, RoleRule, StageRule, StandingChange, Tale, WayRule};
use super::script::{
    Claim, Ending, FIRST_WAY_MARK, Fact, GIVER, HOST, Mishap, NAME_FORMS, Newcomer, Next, Outcome, PLAYER, Part, Role,
    Say, Script, Source, Stage, StatusBits, Trigger, Way,
};
use super::sentences::{Reader, Usage};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::cast::{EntityKind, PLAYER_ID};
use crate::input::suggest::hint;
use crate::pack::realm::{FOLLOWING, check_reference};
use crate::pack::{Content, Table};
use crate::text::template::{self, Template};

/// How much the standing of the giver's faction rises at an ending that says nothing of standing.
const USUAL_STANDING: i32 = 5;

/// By group of targets, what its nouns are.
const GROUP_KINDS: [(RoleKind, &[&str]); 4] = [
    (RoleKind::Creature, &["enemies", "animals"]),
    (RoleKind::Item, &["resources", "treasures", "parcels"]),
    (RoleKind::Person, &["recipients", "escorts"]),
    (RoleKind::Fixture, &["objects", "sights"]),
];

pub(super) fn compile(id: &Id, tale: &Tale, pack: &Content) -> Result<Script> {
    let path = format!("pack.tales.{id}");
    check_outline(tale, pack, &path)?;
    let mask_of = |status: &str| pack.domain.find_status(status, EntityKind::Character).map_or(0, |bit| 1 << bit);
    let statuses = StatusBits { dead: mask_of("dead"), captured: mask_of("captured"), following: mask_of(FOLLOWING) };

    // A role's conditions may speak only of itself and of those before it.
    let mut parts: Vec<Part> = Vec::new();
    for rule in &tale.roles {
        let path = format!("{path}.roles.{}", rule.id);
        parts.push(part(rule, &Reader { pack, parts: &parts, marks: &[], statuses }, &path)?);
        let reader = Reader { pack, parts: &parts, marks: &[], statuses };
        let conditions = reader.facts(&rule.conditions, Usage::Casting, &format!("{path}.if"))?;
        let last = parts.len() - 1;
        parts[last].conditions = conditions;
    }
    check_placeholders(tale, &path)?;

    let marks = marks(tale, &path)?;
    let compiler = Compiler { tale, reader: Reader { pack, parts: &parts, marks: &marks, statuses }, path: &path };
    let mut stages = Vec::new();
    let mut ways = Vec::new();
    for (index, rule) in tale.stages.iter().enumerate() {
        stages.push(compiler.stage(index, rule, &mut ways)?);
    }
    let endings = tale.endings.iter().map(|rule| compiler.ending(rule)).collect::<Result<_>>()?;
    let mishaps = compiler.mishaps()?;
    let start = if tale.start.is_empty() { 1 } else { compiler.next(&tale.start, &format!("{path}.start"))?.stages };
    let on_accept = compiler.reader.facts(&tale.on_accept, Usage::Effect, &format!("{path}.on_accept"))?;
    let late = tale.late.as_ref().map(|late| {
        let ending = compiler.next(std::slice::from_ref(late), &format!("{path}.late"))?.ending;
        ending
            .map(usize::from)
            .ok_or_else(|| error!(InvalidInput, "{path}.late: {late:?} is a stage, and not an ending"))
    });
    let late = late.transpose()?;
    let in_time = compiler.reader.marks(&tale.in_time, &format!("{path}.in_time"))?;

    let mut script =
        Script { id: id.clone(), parts, stages, ways, endings, mishaps, start, on_accept, in_time, late, statuses };
    flow::refuse_loops(&script, &path)?;
    flow::tie_optional_stages(&mut script);
    flow::note_what_is_presumed(&mut script);
    if tale.fits.is_some() {
        flow::refuse_changes_to_hosts(&script, &path)?;
    }
    Ok(script)
}

/// Checks the keys that go together.
fn check_outline(tale: &Tale, pack: &Content, path: &str) -> Result<()> {
    if let Some(motivation) = &tale.motivation {
        check_reference(&pack.motivations, "motivations", motivation, &format!("{path}.motivation"))?;
    }
    if tale.fits.is_none() {
        let has_giver = tale.roles.iter().any(|role| role.id == GIVER && role.site.is_empty());
        ensure!(has_giver, InvalidInput, "{path}.roles: one must be a thing that is called \"giver\"");
        ensure!(tale.speech.is_some(), InvalidInput, "{path}: needs \"speech\", with at least an \"offer\"");
    }
    ensure!(tale.late.is_none() || tale.deadline.is_some(), InvalidInput, "{path}.late: needs a \"deadline\"");
    ensure!(tale.in_time.is_empty() || tale.deadline.is_some(), InvalidInput, "{path}.in_time: needs a \"deadline\"");
    ensure!(!tale.on_the_way || tale.fits.is_some(), InvalidInput, "{path}.on_the_way: needs a hook under \"fits\"");
    let is_ordered = tale.standing.is_none_or(|[least, most]| least <= most);
    ensure!(is_ordered, InvalidInput, "{path}.standing: the least is above the most");
    for role in &tale.roles {
        let Some(same) = &role.same else { continue };
        let has_source = if tale.fits.is_some() { [HOST, GIVER].contains(&&**same) } else { !tale.after.is_empty() };
        ensure!(
            has_source,
            InvalidInput,
            "{path}.roles.{}.same: needs a tale under \"after\"; a complication can take \"host\" and \"giver\"",
            role.id
        );
    }
    Ok(())
}

fn part(rule: &RoleRule, reader: &Reader, path: &str) -> Result<Part> {
    let pack = reader.pack;
    let is_new_id = rule.id != PLAYER_ID && reader.parts.iter().all(|part| part.id != rule.id);
    let is_word = !rule.id.is_empty() && rule.id.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
    ensure!(is_new_id && is_word, InvalidInput, "{path}: a role's id must be one word that no other role has");
    let sources =
        [!rule.is.is_empty(), !rule.site.is_empty(), rule.new.is_some(), rule.same.is_some(), rule.pin.is_some()];
    let has_one_source = sources.into_iter().filter(|&is_given| is_given).count() == 1;
    ensure!(has_one_source, InvalidInput, "{path}: needs just one of \"is\", \"site\", \"new\", \"same\" and \"pin\"");
    let describes_newcomer = rule.name.is_some() || rule.count.is_some() || !rule.statuses.is_empty();
    ensure!(
        rule.new.is_some() || !describes_newcomer,
        InvalidInput,
        "{path}: only what is \"new\" can have a \"name\", a \"count\" or \"statuses\""
    );
    let names_all = rule.each.is_empty() || Some(rule.each.len() as u32) == rule.count;
    ensure!(names_all, InvalidInput, "{path}.each: needs as many names as the role's \"count\"");

    let at = rule.at.as_ref().map(|at| reader.role(at, &format!("{path}.at"))).transpose()?;
    ensure!(
        at != Some(PLAYER),
        InvalidInput,
        "{path}.at: leave it offstage, and bring it to the player by \"on_accept\""
    );
    let is_fixed = rule.same.is_some() || rule.pin.is_some();
    ensure!(at.is_none() || !is_fixed, InvalidInput, "{path}.at: it is where it is; move it by \"on_accept\"");
    let is_offstage = |part: &Part| matches!(part.source, Source::New(_)) && part.at.is_none();
    let needs_place = reader.parts.is_empty() || rule.id == GIVER;
    ensure!(
        !(rule.new.is_some() && at.is_none() && needs_place),
        InvalidInput,
        "{path}: the first role and the giver cannot be offstage; put a site first, and this \"at\" it"
    );
    ensure!(
        !at.is_some_and(|at| is_offstage(&reader.parts[at])),
        InvalidInput,
        "{path}.at: that role is offstage; leave this one offstage too, and place both by a \"then\""
    );

    let word = rule.new.as_ref().or(rule.is.first());
    let kind = match (rule.kind.or_else(|| kind_of_word(word?, pack)), &rule.new) {
        _ if !rule.site.is_empty() => RoleKind::Site,
        (None | Some(RoleKind::Site), Some(word)) => {
            let known = hint(word, pack.roles.keys().chain(pack.targets.values().flat_map(Table::keys)));
            return Err(error!(
                InvalidInput,
                "{path}.new: the pack does not say what {word:?} is, so give its \"kind\"; {known}"
            ));
        }
        (kind, _) => kind.unwrap_or(RoleKind::Person),
    };
    ensure!(
        rule.id != GIVER || kind != RoleKind::Creature,
        InvalidInput,
        "{path}: a creature cannot be talked to for work; give it the \"kind\" \"person\""
    );
    let source = match (&rule.new, &rule.same, &rule.pin) {
        (Some(role), ..) => {
            let in_cast = if kind.is_character() { EntityKind::Character } else { EntityKind::Item };
            let mut statuses = 0;
            for status in &rule.statuses {
                let bit = pack.domain.find_status(status, in_cast);
                statuses |= 1 << bit.map_err(|cause| error!(InvalidInput, "{path}.statuses: {cause}"))?;
            }
            Source::New(Newcomer {
                role: role.clone(),
                name: rule.name.clone(),
                each: rule.each.clone(),
                count: rule.count.unwrap_or(1),
                statuses,
            })
        }
        (_, Some(role), _) => Source::Same(role.clone()),
        (.., Some(id)) => Source::Pinned(id.clone()),
        _ if rule.site.is_empty() => Source::Found(rule.is.clone()),
        _ => Source::Site(rule.site.clone()),
    };
    let role = word.and_then(|word| pack.roles.get(word));
    let is_fair_game = kind == RoleKind::Creature || role.is_some_and(|role| role.traits.contains(&"fair_game".into()));
    let span = rule.beyond.unwrap_or(0.0) as f32..=rule.within.unwrap_or(f64::INFINITY) as f32;
    ensure!(!span.is_empty(), InvalidInput, "{path}.within: is less than \"beyond\"");
    let metres = rule.beyond.or(rule.within).map(|_| span);
    Ok(Part { id: rule.id.clone(), kind, source, at, metres, conditions: Vec::new(), is_fair_game })
}

impl crate::pack::plots::Role {
    /// A character is a person, and not a creature, if all of the role's names have room for a personal name.
    pub fn kind_in_realm(&self, id: &Id) -> RoleKind {
        let has_trait = |name: &str| *id == name || self.traits.iter().any(|own| *own == name);
        let is_named = self.names.iter().all(|name| name.contains("{name}"));
        match self.kind {
            EntityKind::Character if is_named && !has_trait("beast") => RoleKind::Person,
            EntityKind::Character => RoleKind::Creature,
            _ if has_trait("fixed") => RoleKind::Fixture,
            _ => RoleKind::Item,
        }
    }
}

/// What the pack's role or noun of this id is.
fn kind_of_word(word: &Id, pack: &Content) -> Option<RoleKind> {
    let has_noun = |group: &&str| pack.targets.get(group).is_some_and(|nouns| nouns.contains_key(word));
    let of_noun = || GROUP_KINDS.iter().find(|(_, groups)| groups.iter().any(has_noun)).map(|&(kind, _)| kind);
    pack.roles.get(word).map(|role| role.kind_in_realm(word)).or_else(of_noun)
}

fn check_placeholders(tale: &Tale, path: &str) -> Result<()> {
    let forms_of = |id: &Id| NAME_FORMS.map(|form| format!("{id}.{form}")).into_iter().chain([id.to_string()]);
    let words: Vec<String> = tale.roles.iter().flat_map(|role| forms_of(&role.id)).collect();
    let known: Vec<&str> = words.iter().map(String::as_str).collect();
    for (key, text) in tale.texts() {
        // A name is made before those of later roles.
        let named =
            tale.roles.iter().position(|role| role.name.iter().chain(&role.each).any(|name| std::ptr::eq(name, text)));
        let of_name = named.map(|role| [&known[..role * (NAME_FORMS.len() + 1)], &["surname"]].concat());
        if let Some(fault) = template::fault(text, of_name.as_deref().unwrap_or(&known)) {
            return Err(error!(InvalidInput, "{path}.{key}: {fault}"));
        }
    }
    Ok(())
}

/// The id and the mark of each stage, way and named mishap.
fn marks<'a>(tale: &'a Tale, path: &str) -> Result<Vec<(&'a Id, u64)>> {
    let ways = tale.stages.iter().flat_map(|stage| &stage.ways).map(|way| &way.id);
    let others: Vec<&Id> = ways.chain(tale.mishaps.iter().flat_map(|mishap| &mishap.id)).collect();
    let most = u64::BITS as usize - FIRST_WAY_MARK;
    ensure!(others.len() <= most, InvalidInput, "{path}: has {} ways, and the limit is {most}", others.len());
    let stages = tale.stages.iter().map(|stage| &stage.id).zip(0..);
    let marks: Vec<(&Id, u64)> =
        stages.chain(others.into_iter().zip(FIRST_WAY_MARK..)).map(|(id, bit)| (id, 1 << bit)).collect();

    // A way and an ending may share an id, since no key can name either.
    let of_next = tale.stages.iter().map(|stage| &stage.id).chain(tale.endings.iter().map(|ending| &ending.id));
    for ids in [marks.iter().map(|&(id, _)| id).collect::<Vec<_>>(), of_next.collect()] {
        if let Some((_, id)) = ids.iter().enumerate().find(|(index, id)| ids[..*index].contains(id)) {
            return Err(error!(InvalidInput, "{path}.stages.{id}: {id:?} is the id of two stages, ways or endings"));
        }
    }
    Ok(marks)
}

struct Compiler<'a> {
    tale: &'a Tale,
    reader: Reader<'a>,
    path: &'a str,
}

impl Compiler<'_> {
    fn next(&self, ids: &[Id], path: &str) -> Result<Next> {
        let Tale { stages, endings, .. } = self.tale;
        let mut next = Next::default();
        for id in ids {
            if let Some(stage) = stages.iter().position(|stage| stage.id == *id) {
                next.stages |= 1 << stage;
            } else if let Some(ending) = endings.iter().position(|ending| ending.id == *id) {
                ensure!(ids.len() == 1, InvalidInput, "{path}: the ending {id:?} must stand alone");
                next.ending = Some(ending as u8);
            } else {
                let known = stages.iter().map(|stage| &stage.id).chain(endings.iter().map(|ending| &ending.id));
                return Err(error!(InvalidInput, "{path}: {id:.80?} is no stage or ending; {}", hint(id, known)));
            }
        }
        Ok(next)
    }

    fn standing(&self, changes: &Table<StandingChange>, path: &str) -> Result<Vec<(Role, i32)>> {
        changes.iter().map(|(role, by)| Ok((self.reader.role(role, &format!("{path}.standing"))?, by.0))).collect()
    }

    /// Compiles a stage, and adds its ways. One with none written has the one that its `goal` or its `at` implies.
    fn stage(&self, index: usize, rule: &StageRule, ways: &mut Vec<Way>) -> Result<Stage> {
        let reader = &self.reader;
        let path = format!("{}.stages.{}", self.path, rule.id);
        let at = rule.at.as_ref().map(|at| reader.role(at, &format!("{path}.at"))).transpose()?;
        ensure!(at != Some(PLAYER), InvalidInput, "{path}.at: cannot be the player");
        let say = reader.lines(&rule.say, &format!("{path}.say"))?;
        let goal = reader.facts(&rule.goal, Usage::Goal, &format!("{path}.goal"))?;
        let (prompt, say) = if rule.ways.is_empty() { (Vec::new(), say) } else { (say, Vec::new()) };
        let then = reader.facts(&rule.then, Usage::Effect, &format!("{path}.then"))?;
        let implied = match at {
            _ if !goal.is_empty() => Some(Trigger::Goal(goal)),
            _ if !rule.ways.is_empty() => None,
            Some(site) if reader.kind(site) == RoleKind::Site => {
                Some(Trigger::Goal(vec![Fact::that(Claim::At(PLAYER, site))]))
            }
            Some(target) => Some(choice(target, "talk".into(), None, &say)),
            None => return Err(error!(InvalidInput, "{path}: needs an \"at\", a \"goal\" or \"ways\"")),
        };
        let usual = Way {
            id: rule.id.clone(),
            stage: index,
            mark: 0,
            trigger: Trigger::Goal(Vec::new()),
            conditions: Vec::new(),
            outcome: Outcome { say, then, standing: Vec::new() },
            log: rule.log.clone(),
            next: self.next(&rule.next, &format!("{path}.next"))?,
            stays: false,
            price: 0,
            pay: 0.0,
            is_shortcut: false,
            presumes: 0,
        };

        let mut own = Vec::new();
        for way in &rule.ways {
            own.push(self.way(way, &usual, at, &prompt, &format!("{path}.ways.{}", way.id))?);
        }
        own.extend(implied.map(|trigger| Way { trigger, ..usual.clone() }));
        let is_visit = |way: &Way| way.goal().iter().any(|fact| matches!(fact.claim, Claim::At(PLAYER, _)));
        ensure!(
            own.len() == 1 || !own.iter().any(is_visit),
            InvalidInput,
            "{path}: going somewhere must be a stage's only way, since the player may pass by on the way to another"
        );
        self.add_shortcuts(&mut own, &usual);
        ways.extend(own);

        let after = reader.marks(&rule.after, &format!("{path}.after"))?;
        let StageRule { id, task, optional, hook, .. } = rule;
        Ok(Stage {
            id: id.clone(),
            task: task.clone(),
            at,
            prompt,
            after,
            is_optional: *optional,
            beside: 0,
            hook: hook.clone(),
        })
    }

    /// `usual` has what the way's stage says of all its ways.
    fn way(&self, rule: &WayRule, usual: &Way, at: Option<Role>, prompt: &[Say], path: &str) -> Result<Way> {
        let reader = &self.reader;
        let say = reader.lines(&rule.say, &format!("{path}.say"))?;
        let target = rule.at.as_ref().map(|at| reader.role(at, &format!("{path}.at"))).transpose()?.or(at);
        let target = target.filter(|&role| role != PLAYER && reader.kind(role) != RoleKind::Site);
        let trigger = match (&rule.reply, target) {
            _ if rule.reply.is_some() != rule.goal.is_empty() => {
                return Err(error!(InvalidInput, "{path}: needs either a \"reply\" or a \"goal\""));
            }
            (None, _) => Trigger::Goal(reader.facts(&rule.goal, Usage::Goal, &format!("{path}.goal"))?),
            (Some(words), Some(target)) => {
                let verb = rule.verb.clone().unwrap_or_else(|| "talk".into());
                choice(target, verb, Some(words.clone()), &[&say[..], prompt].concat())
            }
            (Some(_), None) => return Err(error!(InvalidInput, "{path}: a reply needs an \"at\" that is a thing")),
        };
        let mut then = reader.facts(&rule.then, Usage::Effect, &format!("{path}.then"))?;
        let next = self.next(&rule.next, &format!("{path}.next"))?;
        if !rule.stays {
            then.extend_from_slice(&usual.outcome.then);
        }
        Ok(Way {
            id: rule.id.clone(),
            mark: reader.mark(&rule.id)?,
            trigger,
            conditions: reader.facts(&rule.conditions, Usage::Condition, &format!("{path}.if"))?,
            outcome: Outcome { say, then, standing: self.standing(&rule.standing, path)? },
            log: rule.log.clone().or(usual.log.clone()),
            next: if rule.next.is_empty() && !rule.stays { usual.next } else { next },
            stays: rule.stays,
            price: rule.price,
            pay: rule.pay,
            ..usual.clone()
        })
    }

    /// Where a reply would give the player an item, adds a silent way for a player who has taken it by other means.
    fn add_shortcuts(&self, ways: &mut Vec<Way>, usual: &Way) {
        for index in 0..ways.len() {
            let Way { trigger: Trigger::Choice { .. }, stays: false, outcome, next, .. } = ways[index].clone() else {
                continue;
            };
            let Some(prize) = outcome.then.into_iter().find(|fact| matches!(fact.claim, Claim::Has(PLAYER, _))) else {
                continue;
            };
            if ways.iter().all(|way| !way.goal().contains(&prize)) {
                let outcome = Outcome { say: Vec::new(), ..usual.outcome.clone() };
                ways.push(Way {
                    trigger: Trigger::Goal(vec![prize]),
                    outcome,
                    log: None,
                    next,
                    is_shortcut: true,
                    ..usual.clone()
                });
            }
        }
    }

    fn ending(&self, rule: &EndingRule) -> Result<Ending> {
        let reader = &self.reader;
        let path = format!("{}.endings.{}", self.path, rule.id);
        let giver = reader.parts.iter().position(|part| part.id == GIVER).filter(|_| self.tale.fits.is_none());
        let standing = match &rule.standing {
            Some(changes) => self.standing(changes, &path)?,
            None => giver.map(|giver| (giver, USUAL_STANDING)).into_iter().collect(),
        };
        let say = reader.lines(&rule.say, &format!("{path}.say"))?;
        let then = reader.facts(&rule.then, Usage::Effect, &format!("{path}.then"))?;
        let afterwards = reader.lines(&rule.afterwards, &format!("{path}.afterwards"))?;
        let has_speakers = afterwards.iter().all(|line| line.speaker.is_some());
        ensure!(
            has_speakers,
            InvalidInput,
            "{path}.afterwards: each line needs a speaker, as in \"giver: Thank you.\""
        );
        let EndingRule { id, text, pay, gossip, .. } = rule;
        let outcome = Outcome { say, then, standing };
        Ok(Ending { id: id.clone(), text: text.clone(), outcome, pay: *pay, gossip: gossip.clone(), afterwards })
    }

    fn mishaps(&self) -> Result<Vec<Mishap>> {
        let reader = &self.reader;
        let path = format!("{}.mishaps", self.path);
        let mut mishaps = Vec::new();
        for rule in &self.tale.mishaps {
            let say = reader.lines(&rule.say, &path)?;
            mishaps.push(Mishap {
                mark: rule.id.as_ref().map_or(Ok(0), |id| reader.mark(id))?,
                conditions: reader.facts(&rule.conditions, Usage::Condition, &path)?,
                outcome: Outcome { say, then: reader.facts(&rule.then, Usage::Effect, &path)?, standing: Vec::new() },
                next: self.next(&rule.next, &path)?,
            });
        }
        Ok(mishaps)
    }
}

/// A body can be searched, but not if it has lines to say.
fn choice(target: Role, verb: Id, words: Option<Template>, lines: &[Say]) -> Trigger {
    let needs_life = lines.iter().any(|line| line.speaker == Some(target) && line.conditions.is_empty());
    Trigger::Choice { target, verb, words, needs_life }
}
