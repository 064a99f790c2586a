// Casts, quests, and the journal that runs them.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef QUESTLOOM_JOURNAL_HPP
#define QUESTLOOM_JOURNAL_HPP

#include "map.hpp"

namespace ql {

using Actions = Lender<ql_actions, ql_actions_free, ql_actions_info, ql_actions_get_info>;
using Events = Lender<ql_events, ql_events_free, ql_events_info, ql_events_get_info>;
using Hint = Lender<ql_hint, ql_hint_free, ql_hint_info, ql_hint_get_info>;
using Library = Lender<ql_library, ql_library_free, ql_library_info, ql_library_get_info>;
using PlotPath = Lender<ql_plot_path, ql_plot_path_free, ql_plot_path_info, ql_plot_path_get_info>;

class Character : public Lender<ql_character, ql_character_free, ql_character_info, ql_character_get_info> {
public:
    using Lender::Lender;

    static Result<Character> generate(uint64_t seed, String options = {}, const Pack &pack = {}) {
        return detail::call<Character>(ql_character_generate, seed, options.text, pack.get());
    }
};

class Encounters : public Lender<ql_encounters, ql_encounters_free, ql_encounters_info, ql_encounters_get_info> {
public:
    using Lender::Lender;

    static Result<Encounters> place(const Map &map, uint64_t seed, String options = {}, const Pack &pack = {}) {
        return detail::call<Encounters>(ql_encounters_place, map.get(), seed, options.text, pack.get());
    }

    Status validate(const Map &map, const Pack &pack = {}) const { return ql_encounters_validate(get(), map.get(), pack.get()); }
};

class Cast : public Lender<ql_cast, ql_cast_free, ql_cast_info, ql_cast_get_info> {
public:
    using Lender::Lender;

    static Result<Cast> generate(const Graph &graph, uint64_t seed, String options = {}, const Pack &pack = {}) {
        return detail::call<Cast>(ql_cast_generate, graph.get(), seed, options.text, pack.get());
    }
    static Result<Cast> create(const Graph &graph, Span<ql_entity> entities, const Pack &pack = {}) {
        return detail::call<Cast>(ql_cast_create, graph.get(), entities.data(), entities.size(), pack.get());
    }
    static Result<Cast> from_file(const Graph &graph, File json, const Pack &pack = {}) {
        return detail::call<Cast>(ql_cast_import, graph.get(), json.bytes, json.size, pack.get());
    }

    Result<ql_strings> notes() const { return detail::call<ql_strings>(ql_cast_get_notes, get()); }
};

class Quest : public Lender<ql_quest, ql_quest_free, ql_quest_info, ql_quest_get_info> {
public:
    using Lender::Lender;

    Result<uint64_t> full_checksum() const { return detail::call<uint64_t>(ql_quest_get_full_checksum, get()); }
    Result<PlotPath> path(uint64_t index) const { return detail::call<PlotPath>(ql_quest_create_path, get(), index); }
    Result<Bytes> export_paths(int32_t most = 100) const { return detail::call<Bytes>(ql_quest_export_paths, get(), most); }
    Status validate(const Graph &graph) const { return ql_quest_validate(get(), graph.get()); }
};

using QuestJob = Job<Quest, ql_job_take_quest>;

class Line : public Lender<ql_line, ql_line_free, ql_line_info, ql_line_get_info> {
public:
    using Lender::Lender;

    Result<Quest> quest(size_t index) const { return detail::call<Quest>(ql_line_create_quest, get(), index); }
    Status validate(const Graph &graph) const { return ql_line_validate(get(), graph.get()); }
};

class Journal : public Lender<ql_journal, ql_journal_free, ql_journal_info, ql_journal_get_info> {
public:
    using Lender::Lender;

    static Result<Journal> create(const Graph &graph, uint64_t seed, const Pack &pack = {}) {
        return detail::call<Journal>(ql_journal_create, graph.get(), seed, pack.get());
    }
    static Result<Journal> load(File save) { return detail::call<Journal>(ql_journal_load, save.bytes, save.size); }

    Result<Bytes> save() const { return detail::call<Bytes>(ql_journal_save, get()); }
    Status set_options(String options) { return ql_journal_set_options(get(), options.text); }
    Status set_cast(const Cast &whole) { return ql_journal_set_cast(get(), whole.get()); }
    Status update_cast(Span<ql_entity> entities) { return ql_journal_update_cast(get(), entities.data(), entities.size()); }

    Result<Quest> generate(String options = {}) { return detail::call<Quest>(ql_journal_generate, get(), options.text); }
    Result<QuestJob> start_quest(String options = {}) { return detail::call<QuestJob>(ql_job_generate_quest, get(), options.text); }
    Result<Line> generate_line(String options = {}) { return detail::call<Line>(ql_journal_generate_line, get(), options.text); }
    Result<Quest> preview(String options = {}) const { return detail::call<Quest>(ql_journal_preview, get(), options.text); }
    Result<Library> library(String options = {}) const { return detail::call<Library>(ql_journal_create_library, get(), options.text); }
    Status check_offer(int32_t id) const { return ql_journal_check_offer(get(), id); }
    Status accept(int32_t id) { return ql_journal_accept(get(), id); }
    Status abandon(int32_t id) { return ql_journal_abandon(get(), id); }

    Status report_entered(int32_t region) { return ql_journal_report_entered(get(), region); }
    Status report_deed(ql_goal goal, String target = {}, int32_t count = 1) { return ql_journal_report_deed(get(), goal, target.text, count); }
    Status report_gift(String item, String recipient) { return ql_journal_report_gift(get(), item.text, recipient.text); }
    Status report_mishap(String mishap) { return ql_journal_report_mishap(get(), mishap.text); }
    Status report_fact(String subject, ql_relation relation, String object, bool holds = true) {
        return ql_journal_report_fact(get(), subject.text, relation, object.text, holds);
    }
    Status report_action(String action, const std::vector<const char *> &subjects) {
        return ql_journal_report_action(get(), action.text, subjects.data(), subjects.size());
    }
    Status report_way(int32_t from, int32_t to, bool is_open) { return ql_journal_report_way(get(), from, to, is_open); }
    Status report_stock(int32_t region, String name, int32_t count) { return ql_journal_report_stock(get(), region, name.text, count); }
    Status restock(int32_t region, String name, int32_t count) { return ql_journal_restock(get(), region, name.text, count); }
    Status follow_hint(const Hint &next) { return ql_journal_follow_hint(get(), next.get()); }
    Result<size_t> complete_step(int32_t id) { return detail::call<size_t>(ql_journal_complete_step, get(), id); }
    Result<Events> take_events() { return detail::call<Events>(ql_journal_take_events, get()); }
    Result<Events> take_event() { return detail::call<Events>(ql_journal_take_event, get()); }

    Result<Quest> quest(int32_t id) const { return detail::call<Quest>(ql_journal_create_quest, get(), id); }
    Result<ql_progress> progress(int32_t id) const { return detail::call<ql_progress>(ql_journal_get_progress, get(), id); }
    Result<std::vector<ql_progress>> quests() const {
        return detail::count_and_fill<ql_progress>(
            [&](ql_progress *first, size_t room, size_t *count) { return ql_journal_write_quests(get(), first, room, count); });
    }
    Result<Hint> hint(int32_t id) const { return detail::call<Hint>(ql_journal_create_hint, get(), id); }
    Result<Actions> actions() const { return detail::call<Actions>(ql_journal_create_actions, get()); }
    Result<Cast> cast() const { return detail::call<Cast>(ql_journal_create_cast, get()); }
    Result<Graph> graph(bool as_played = false) const { return detail::call<Graph>(ql_journal_create_graph, get(), as_played); }
    Result<Pack> pack() const { return detail::call<Pack>(ql_journal_create_pack, get()); }
    Result<ql_key_state> key_state(size_t index) const { return detail::call<ql_key_state>(ql_journal_get_key_state, get(), index); }
    Result<ql_stock_level> stock(int32_t region, String name) const {
        return detail::call<ql_stock_level>(ql_journal_get_stock, get(), region, name.text);
    }
    Status validate() const { return ql_journal_validate(get()); }
};

}  // namespace ql

#endif
