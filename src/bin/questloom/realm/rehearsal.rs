//! Has a realm offer one tale by its id, whatever that needs first.
//!
//! The tests use it too, so it needs nothing of the tool's but the bot.

use questloom::quest::QuestId;
use questloom::{Context, ErrorKind, Id, Result, TaleReport};

use super::bot::Bot;

/// How many tales with the right hook are tried for a complication.
const HOSTS_TRIED: usize = 12;

/// The tales that must be played before one can arise, the earliest first, each with the ending that it must come to.
/// Where it follows on any of several, `take` chooses among them.
pub fn forerunners(tales: &[TaleReport], tale: &str, take: usize) -> Vec<(Id, Option<Id>)> {
    let mut chain: Vec<(Id, Option<Id>)> = Vec::new();
    let mut later = Id::from(tale.split('+').next().unwrap_or(tale));
    while let Some(report) = tales.iter().find(|report| report.id == later && !report.after.is_empty()) {
        let cause = &report.after[take % report.after.len()];
        let (earlier, ending) =
            cause.split_once('.').map_or((&**cause, None), |(id, ending)| (id, Some(ending.into())));
        later = earlier.into();
        // Tales may follow on each other in a ring, and then none of them ever arises.
        if chain.iter().any(|(known, _)| *known == later) {
            break;
        }
        chain.insert(0, (later.clone(), ending));
    }
    chain
}

/// Offers a tale. A complication is offered within some tale that has its hook, and `take` chooses which.
pub fn offer(bot: &mut Bot, tales: &[TaleReport], tale: &str, take: usize, context: &Context) -> Result<QuestId> {
    let hook = tales.iter().find(|report| report.id.eq_ignore_ascii_case(tale)).and_then(|report| report.fits.as_ref());
    let is_host = |report: &&TaleReport| {
        hook.is_some_and(|hook| report.hooks.contains(hook)) && report.after.is_empty() && report.way_count > 0
    };
    let hosts: Vec<&TaleReport> = tales.iter().filter(is_host).collect();
    let mut refusal = None;
    for host in hosts.iter().cycle().skip(take).take(HOSTS_TRIED.min(hosts.len())) {
        match bot.realm.offer_tale(&format!("{}+{tale}", host.id), context) {
            Err(cause) if cause.kind() == ErrorKind::Unsatisfiable => refusal = Some(cause),
            outcome => return outcome,
        }
    }
    refusal.map_or_else(|| bot.realm.offer_tale(tale, context), Err)
}

/// Has the bot play a tale's forerunners, and then offers the tale.
pub fn lead_up_to(bot: &mut Bot, tales: &[TaleReport], tale: &str, take: usize, context: &Context) -> Result<QuestId> {
    for (earlier, ending) in forerunners(tales, tale, take) {
        let quest = offer(bot, tales, &earlier, take, context)?;
        if bot.take_offer(quest)? {
            bot.ending = ending;
            bot.finish(quest)?;
        }
    }
    offer(bot, tales, tale, take, context)
}
