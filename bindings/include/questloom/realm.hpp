// A peopled map with quests in it, which a game plays through a few calls.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef QUESTLOOM_REALM_HPP
#define QUESTLOOM_REALM_HPP

#include "map.hpp"

namespace ql {

using Loan = Handle<ql_loan, ql_loan_free>;

// A struct that a realm has lent, with the loan that keeps it. After a failure, or if there was nothing to lend, it is
// false and its struct is zeros.
template <class T>
class [[nodiscard]] Answer : public Status {
public:
    Answer(Status outcome, Loan keeper, const T *lent) : Status(std::move(outcome)), loan_(std::move(keeper)), lent_(lent) {}

    explicit operator bool() const { return lent_ && loan_; }
    const T *operator->() const { return *this ? lent_ : &zeros; }
    const T &operator*() const & { return *operator->(); }
    // What it lent would be freed at the end of the statement.
    void operator*() const && = delete;

private:
    static constexpr T zeros{};
    Loan loan_;
    const T *lent_;
};

namespace detail {

// Makes a call whose last two arguments are a loan and its answer.
template <class T, class Call, class... Arguments>
Answer<T> borrow(Call function, Arguments... arguments) {
    ql_loan *loan = nullptr;
    const T *lent = nullptr;
    Status outcome = function(arguments..., &loan, &lent);
    return {std::move(outcome), Loan(loan), lent};
}

}  // namespace detail

class Realm : public Lender<ql_realm, ql_realm_free, ql_realm_info, ql_realm_get_info> {
public:
    using Lender::Lender;

    static Result<Realm> generate(String kind, uint64_t seed, String map_options = {}, String options = {}, const Pack &pack = {}) {
        return detail::call<Realm>(ql_realm_generate, kind.text, seed, map_options.text, options.text, pack.get());
    }
    static Result<Realm> from_file(String kind, File file, uint64_t seed, String map_options = {}, String options = {},
                                   const Pack &pack = {}) {
        return detail::call<Realm>(ql_realm_import, kind.text, file.bytes, file.size, seed, map_options.text, options.text, pack.get());
    }
    static Result<Realm> load(File save) { return detail::call<Realm>(ql_realm_load, save.bytes, save.size); }
    Result<Pack> pack() const { return detail::call<Pack>(ql_realm_create_pack, get()); }
    Result<Bytes> save() const { return detail::call<Bytes>(ql_realm_save, get()); }

    // What there is.
    Answer<ql_areas> areas() const { return detail::borrow<ql_areas>(ql_realm_get_areas, get()); }
    Answer<ql_portals> portals() const { return detail::borrow<ql_portals>(ql_realm_get_portals, get()); }
    // It makes the area, if that is not yet made.
    Result<Map> map(int32_t area = 0) { return detail::call<Map>(ql_realm_create_map, get(), area); }
    Answer<ql_sites> sites() const { return detail::borrow<ql_sites>(ql_realm_get_sites, get()); }
    Answer<ql_factions> factions() const { return detail::borrow<ql_factions>(ql_realm_get_factions, get()); }
    Answer<ql_realm_thing> thing(String id) const { return detail::borrow<ql_realm_thing>(ql_realm_get_thing, get(), id.text); }
    Answer<ql_realm_things> things() const { return detail::borrow<ql_realm_things>(ql_realm_get_things, get()); }
    Answer<ql_realm_things> things_near(int32_t area, ql_vec3 position, float radius) const {
        return detail::borrow<ql_realm_things>(ql_realm_get_things_near, get(), area, position, radius);
    }
    Answer<ql_realm_things> carried(String holder) const { return detail::borrow<ql_realm_things>(ql_realm_get_carried, get(), holder.text); }

    // What the player does.
    Status move(int32_t area, ql_vec3 position) { return ql_realm_move(get(), area, position); }
    Status advance(double seconds) { return ql_realm_advance(get(), seconds); }
    Status report(String verb, String id) { return ql_realm_report(get(), verb.text, id.text); }
    Status give(String item, String recipient) { return ql_realm_give(get(), item.text, recipient.text); }
    Status suffer(String mishap) { return ql_realm_suffer(get(), mishap.text); }
    Answer<ql_conversation> talk(String id) { return detail::borrow<ql_conversation>(ql_realm_talk, get(), id.text); }
    Answer<ql_choices> choices(String id) const { return detail::borrow<ql_choices>(ql_realm_get_choices, get(), id.text); }
    Answer<ql_conversation> choose(String id, String choice) {
        return detail::borrow<ql_conversation>(ql_realm_choose, get(), id.text, choice.text);
    }

    // It is false when no event waits: `while (auto event = realm.take_event())`.
    Answer<ql_realm_event> take_event() { return detail::borrow<ql_realm_event>(ql_realm_take_event, get()); }

    // Quests.
    Answer<ql_realm_quests> quests() const { return detail::borrow<ql_realm_quests>(ql_realm_get_quests, get()); }
    Answer<ql_realm_quest> quest(int32_t id) const { return detail::borrow<ql_realm_quest>(ql_realm_get_quest, get(), id); }
    Answer<ql_realm_hint> hint(int32_t id) const { return detail::borrow<ql_realm_hint>(ql_realm_get_hint, get(), id); }
    Answer<ql_realm_hint> hint(int32_t id, String ending) const {
        return detail::borrow<ql_realm_hint>(ql_realm_get_hint_towards, get(), id, ending.text);
    }
    Answer<ql_markers> markers() const { return detail::borrow<ql_markers>(ql_realm_get_markers, get()); }
    Status accept(int32_t id) { return ql_realm_accept(get(), id); }
    Status abandon(int32_t id) { return ql_realm_abandon(get(), id); }
    Result<int32_t> ask(String options = {}) { return detail::call<int32_t>(ql_realm_ask, get(), options.text); }
    Result<int32_t> offer_tale(String tale) { return detail::call<int32_t>(ql_realm_offer_tale, get(), tale.text); }

    // What the game does.
    Status put(String id, int32_t area, ql_vec3 position, float facing = 0) { return ql_realm_put(get(), id.text, area, position, facing); }
    Status hand(String item, String holder) { return ql_realm_hand(get(), item.text, holder.text); }
    Status set_status(String id, String status, bool holds = true) { return ql_realm_set_status(get(), id.text, status.text, holds); }
    Status add(const ql_new_thing &added) { return ql_realm_add(get(), &added); }
    Status remove(String id) { return ql_realm_remove(get(), id.text); }
    Status set_way(int32_t area, ql_vec3 from, ql_vec3 to, bool is_open) { return ql_realm_set_way(get(), area, from, to, is_open); }

    // The whole.
    Result<Graph> graph() const { return detail::call<Graph>(ql_realm_create_graph, get()); }
    Result<ql_strings> ruled_out() const { return detail::call<ql_strings>(ql_realm_get_ruled_out, get()); }
    Result<ql_strings> notes() const { return detail::call<ql_strings>(ql_realm_get_notes, get()); }
    Result<uint64_t> checksum() const { return detail::call<uint64_t>(ql_realm_get_checksum, get()); }
    Status validate() const { return ql_realm_validate(get()); }
};

using RealmJob = Job<Realm, ql_job_take_realm>;

inline Result<RealmJob> start_realm(String kind, uint64_t seed, String map_options = {}, String options = {}, const Pack &pack = {}) {
    return detail::call<RealmJob>(ql_job_generate_realm, kind.text, seed, map_options.text, options.text, pack.get());
}

inline Result<RealmJob> start_realm_from_file(String kind, File file, uint64_t seed, String map_options = {}, String options = {},
                                              const Pack &pack = {}) {
    return detail::call<RealmJob>(ql_job_import_realm, kind.text, file.bytes, file.size, seed, map_options.text, options.text, pack.get());
}

inline Result<RealmJob> start_realm_from_save(File save) { return detail::call<RealmJob>(ql_job_load_realm, save.bytes, save.size); }

}  // namespace ql

#endif
