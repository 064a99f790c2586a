// Maps, graphs, chunks, and the jobs that make them.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef QUESTLOOM_MAP_HPP
#define QUESTLOOM_MAP_HPP

#include "base.hpp"

namespace ql {

using Export = Lender<ql_export, ql_export_free, ql_export_info, ql_export_get_info>;

// To write into arrays of your own, use `write_mesh`.
struct Mesh {
    std::vector<ql_vec3> positions, normals;
    std::vector<float> uvs;
    std::vector<ql_color> colors;
    std::vector<uint32_t> indices;

    // Four floats for each vertex, as in glTF.
    Result<std::vector<float>> tangents() {
        if (positions.empty()) return Status(QL_OK);
        const size_t count = normals.size() == positions.size() && uvs.size() == 2 * positions.size() ? positions.size() : 0;
        const size_t index_count = indices.size();
        const ql_mesh_size size{count, index_count};
        const ql_mesh_buffers mesh{size, positions.data(), normals.data(), uvs.data(), nullptr, indices.data()};
        return detail::fill<float>(4 * positions.size(), [&](float *to, size_t) { return ql_mesh_write_tangents(&mesh, to); });
    }
};

struct Path {
    std::vector<int32_t> regions;
    float cost = 0;
};

namespace detail {

template <class Write>
Result<Mesh> mesh(const Result<ql_mesh_size> &size, Write write) {
    if (!size || size->indices == 0) return Status(size);
    Mesh it;
    it.positions.resize(size->vertices);
    it.normals.resize(size->vertices);
    it.uvs.resize(2 * size->vertices);
    it.colors.resize(size->vertices);
    it.indices.resize(size->indices);
    Status outcome = write({*size, it.positions.data(), it.normals.data(), it.uvs.data(), it.colors.data(), it.indices.data()});
    return {std::move(outcome), std::move(it)};
}

inline size_t splat_size(const ql_terrain &land) { return area(land.width, land.height) * land.material_count; }

}  // namespace detail

class Model : public Lender<ql_model, ql_model_free, ql_model_info, ql_model_get_info> {
public:
    using Lender::Lender;

    static Result<Model> from_pack(String id, const Pack &pack = {}) { return detail::call<Model>(ql_pack_create_model, pack.get(), id.text); }
    static Result<Model> for_role(String role, ql_realm_thing_kind kind, const Pack &pack = {}) {
        return detail::call<Model>(ql_pack_create_figure, pack.get(), role.text, kind);
    }

    Status write_mesh(const ql_mesh_buffers &buffers, ql_convention convention) const {
        return ql_model_write_mesh(get(), &buffers, convention);
    }
    Result<Mesh> mesh(ql_convention convention = QL_CONVENTION_GLTF) const {
        const auto facts = info();
        return detail::mesh({facts, facts->mesh_size}, [&](const ql_mesh_buffers &to) { return write_mesh(to, convention); });
    }
};

class Graph : public Lender<ql_graph, ql_graph_free, ql_graph_info, ql_graph_get_info> {
public:
    using Lender::Lender;

    static Result<Graph> load(File save) { return detail::call<Graph>(ql_graph_load, save.bytes, save.size); }

    Result<ql_region> region(int32_t id) const { return detail::call<ql_region>(ql_graph_get_region, get(), id); }
    Result<int32_t> find_region(String name) const { return detail::call<int32_t>(ql_graph_find_region, get(), name.text); }
    Result<int32_t> one_way_start(size_t edge) const { return detail::call<int32_t>(ql_graph_get_one_way_start, get(), edge); }
    Result<Bytes> save() const { return detail::call<Bytes>(ql_graph_save, get()); }
    Result<ql_strings> notes() const { return detail::call<ql_strings>(ql_graph_get_notes, get()); }
    Status validate() const { return ql_graph_validate(get()); }

    Result<Path> path(int32_t from, int32_t to, Span<size_t> shut = {}) const {
        std::vector<int32_t> ids(info()->region_count);
        auto found = detail::call<ql_path>(ql_graph_write_path, get(), ids.data(), ids.size(), from, to, shut.data(), shut.size());
        ids.resize(found->region_count);
        return {found, {std::move(ids), found->cost}};
    }
};

class GraphBuilder : public Handle<ql_graph_builder, ql_graph_builder_free> {
public:
    using Handle::Handle;

    static Result<GraphBuilder> create() { return detail::call<GraphBuilder>(ql_graph_builder_create); }

    Status add_region(const ql_region_draft &region) { return ql_graph_builder_add_region(get(), &region); }
    Status add_edge(int32_t from, int32_t to, float cost = QL_AUTO_COST, String key = {}) {
        return ql_graph_builder_add_edge(get(), from, to, cost, key.text);
    }
    Status add_one_way_edge(int32_t from, int32_t to, float cost = QL_AUTO_COST, String key = {}) {
        return ql_graph_builder_add_one_way_edge(get(), from, to, cost, key.text);
    }
    Status add_key(String name, int32_t region, bool single_use = false) {
        return ql_graph_builder_add_key(get(), name.text, region, single_use);
    }
    Status set_spawn(int32_t region) { return ql_graph_builder_set_spawn(get(), region); }
    Result<Graph> build(uint64_t seed, const Pack &pack = {}) const {
        return detail::call<Graph>(ql_graph_builder_build, get(), seed, pack.get());
    }
};

class Chunk : public Lender<ql_chunk, ql_chunk_free, ql_chunk_info, ql_chunk_get_info> {
public:
    using Lender::Lender;

    Result<ql_sample> sample(float x, float z) const { return detail::call<ql_sample>(ql_chunk_sample, get(), x, z); }
    Result<ql_mesh_size> mesh_size(int32_t lod = 0) const { return detail::call<ql_mesh_size>(ql_chunk_get_mesh_size, get(), lod); }
    Status write_mesh(const ql_mesh_buffers &buffers, int32_t lod, ql_convention convention) const {
        return ql_chunk_write_mesh(get(), &buffers, lod, convention);
    }
    Result<Mesh> mesh(int32_t lod = 0, ql_convention convention = QL_CONVENTION_GLTF) const {
        return detail::mesh(mesh_size(lod), [&](const ql_mesh_buffers &to) { return write_mesh(to, lod, convention); });
    }
    Result<std::vector<uint8_t>> splat() const {
        auto write = [&](uint8_t *weights, size_t room) { return ql_chunk_write_splat(get(), weights, room); };
        return detail::fill<uint8_t>(detail::splat_size(info()->terrain), write);
    }
};

class Endless : public Handle<ql_endless, ql_endless_free> {
public:
    using Handle::Handle;

    static Result<Endless> create(uint64_t seed, String options = {}, const Pack &pack = {}) {
        return detail::call<Endless>(ql_endless_create, seed, options.text, pack.get());
    }

    Result<double> chunk_extent() const { return detail::call<double>(ql_endless_get_chunk_extent, get()); }
    Result<ql_strings> notes() const { return detail::call<ql_strings>(ql_endless_get_notes, get()); }
    Result<Chunk> chunk(int32_t column, int32_t row) const { return detail::call<Chunk>(ql_endless_create_chunk, get(), column, row); }
};

// Work on another thread. Destroying it cancels the work, and waits for that.
template <class T, ql_status (*Take)(ql_job *, typename T::Raw **)>
class Job : public Handle<ql_job, ql_job_free> {
public:
    using Handle::Handle;

    Result<ql_job_state> poll() const { return detail::call<ql_job_state>(ql_job_poll, get()); }
    Status cancel() { return ql_job_cancel(get()); }
    Result<T> take() { return detail::call<T>(Take, get()); }
};

class Map : public Lender<ql_map, ql_map_free, ql_map_info, ql_map_get_info> {
public:
    using Lender::Lender;

    static Result<Map> generate(String kind, uint64_t seed, String options = {}, const Pack &pack = {}) {
        return detail::call<Map>(ql_map_generate, kind.text, seed, options.text, pack.get());
    }
    static Result<Map> from_file(String kind, File file, uint64_t seed, String options = {}, const Pack &pack = {}) {
        return detail::call<Map>(ql_map_import, kind.text, file.bytes, file.size, seed, options.text, pack.get());
    }
    // Values that do not fill their last row make no rows at all, which is refused.
    static Result<Map> from_heights(Span<float> heights, int32_t width, uint64_t seed, String options = {}, const Pack &pack = {}) {
        return detail::call<Map>(ql_map_from_heights, heights.data(), width, rows(heights.size(), width), seed, options.text, pack.get());
    }
    static Result<Map> from_cells(Span<int32_t> cells, int32_t width, uint64_t seed, String options = {}, const Pack &pack = {}) {
        return detail::call<Map>(ql_map_from_cells, cells.data(), width, rows(cells.size(), width), seed, options.text, pack.get());
    }
    static Result<Map> load(File save) { return detail::call<Map>(ql_map_load, save.bytes, save.size); }

    Result<Graph> graph() const { return detail::call<Graph>(ql_map_create_graph, get()); }
    Result<uint64_t> checksum() const { return detail::call<uint64_t>(ql_map_get_checksum, get()); }
    Result<ql_sample> sample(float x, float z) const { return detail::call<ql_sample>(ql_map_sample, get(), x, z); }
    Result<ql_cells> cells() const { return detail::call<ql_cells>(ql_map_get_cells, get()); }
    Result<ql_terrain> terrain() const { return detail::call<ql_terrain>(ql_map_get_terrain, get()); }
    Result<ql_scenery> scenery() const { return detail::call<ql_scenery>(ql_map_get_scenery, get()); }
    Result<Model> prop_model(String id) const { return detail::call<Model>(ql_map_create_prop_model, get(), id.text); }
    Result<ql_water> water() const { return detail::call<ql_water>(ql_map_get_water, get()); }
    Result<ql_world> world() const { return detail::call<ql_world>(ql_map_get_world, get()); }
    Result<ql_places> places() const { return detail::call<ql_places>(ql_map_get_places, get()); }
    Result<ql_level> level() const { return detail::call<ql_level>(ql_map_get_level, get()); }
    Result<ql_dungeon_floor> dungeon_floor() const { return detail::call<ql_dungeon_floor>(ql_map_get_dungeon_floor, get()); }
    Result<ql_islands> islands() const { return detail::call<ql_islands>(ql_map_get_islands, get()); }
    Result<Bytes> save() const { return detail::call<Bytes>(ql_map_save, get()); }
    Result<ql_strings> notes() const { return detail::call<ql_strings>(ql_map_get_notes, get()); }
    Status validate() const { return ql_map_validate(get()); }

    Result<Chunk> chunk(int32_t column, int32_t row, int32_t size = 64) const {
        return detail::call<Chunk>(ql_map_create_chunk, get(), column, row, size);
    }
    Result<Export> export_files(String format, String options = {}) const {
        return detail::call<Export>(ql_map_export, get(), format.text, options.text);
    }
    Result<std::vector<ql_vec3>> walk(ql_vec3 from, ql_vec3 to, ql_moves moves = QL_MOVES_DIAGONAL, Span<size_t> shut = {}) const {
        return detail::count_and_fill<ql_vec3>([&](ql_vec3 *points, size_t room, size_t *count) {
            return ql_map_write_walk(get(), points, room, from, to, moves, shut.data(), shut.size(), count);
        });
    }
    Result<std::vector<ql_color>> image(int32_t width, int32_t height) const {
        auto write = [&](ql_color *pixels, size_t) { return ql_map_write_image(get(), pixels, width, height); };
        return detail::fill<ql_color>(detail::area(width, height), write);
    }
    Result<std::vector<uint8_t>> splat() const {
        auto write = [&](uint8_t *weights, size_t room) { return ql_map_write_splat(get(), weights, room); };
        return detail::fill<uint8_t>(detail::splat_size(*terrain()), write);
    }
    Result<ql_mesh_size> mesh_size(ql_mesh_part part = QL_MESH_GROUND) const {
        return detail::call<ql_mesh_size>(ql_map_get_mesh_size, get(), part);
    }
    Status write_mesh(const ql_mesh_buffers &buffers, ql_mesh_part part, ql_convention convention) const {
        return ql_map_write_mesh(get(), &buffers, part, convention);
    }
    Result<Mesh> mesh(ql_mesh_part part = QL_MESH_GROUND, ql_convention convention = QL_CONVENTION_GLTF) const {
        return detail::mesh(mesh_size(part), [&](const ql_mesh_buffers &to) { return write_mesh(to, part, convention); });
    }

private:
    static int32_t rows(size_t count, int32_t width) {
        size_t whole = width > 0 && count % static_cast<size_t>(width) == 0 ? count / static_cast<size_t>(width) : 0;
        return whole <= INT32_MAX ? static_cast<int32_t>(whole) : 0;
    }
};

using MapJob = Job<Map, ql_job_take_map>;

inline Result<MapJob> start_map(String kind, uint64_t seed, String options = {}, const Pack &pack = {}) {
    return detail::call<MapJob>(ql_job_generate_map, kind.text, seed, options.text, pack.get());
}

inline Result<MapJob> start_map_from_file(String kind, File file, uint64_t seed, String options = {}, const Pack &pack = {}) {
    return detail::call<MapJob>(ql_job_import_map, kind.text, file.bytes, file.size, seed, options.text, pack.get());
}

}  // namespace ql

#endif
