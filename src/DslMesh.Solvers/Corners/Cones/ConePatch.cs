namespace DslMesh;

/// <summary>A small triangle across a cone.</summary>
/// <param name="Points">The numbers of its corners.</param>
/// <param name="Frame">By rows: its sides from the first corner, and that corner as seen from the apex.</param>
/// <param name="Cell">The place of its tetrahedron among the cone's.</param>
/// <param name="IsHeld">Whether u is fixed between its first two corners.</param>
internal readonly record struct PatchTriangle((int First, int Second, int Third) Points, Matrix3 Frame, int Cell, bool IsHeld);

/// <summary>
/// The cross-section of the cone that the cells around a vertex form, cut into triangles. Each cell gives six, which are layered
/// toward the edges along which u is singular.
/// </summary>
internal sealed class ConePatch
{
    private const double LayerRatio = 0.2;

    /// <summary>The squares of smaller triangles' sides would underflow.</summary>
    private const int MostLayers = 200;

    /// <summary>The part of the energy that the last layer may hold.</summary>
    private const double Unresolved = 3e-6;

    private readonly Dictionary<(int Edge, int Toward, int Layer), int> numbers = [];

    public ConePatch(Form form, Cone cone)
    {
        (Mesh mesh, (int vertex, int[] cells, Crease[] creases, bool isRough)) = (form.Mesh, cone);
        int[] edges = JoinedEdges(form, vertex, cells);
        Inward = new Point[cells.Length];
        foreach ((int place, int cell) in cells.Index())
        {
            int apex = mesh.Cell(cell).IndexOf(vertex);
            Simplex rays = Rays(mesh, cell, apex);
            Inward[place] = rays.Barycentre(3).Unit;
            for (int i = 0; i < 16; i++)
            {
                (int corner, int other) = Math.DivRem(i, 4);
                if (corner == apex || other == apex || corner == other)
                {
                    continue;
                }

                int link = Link.To(cell, 6 - apex - corner - other), end = mesh.Cell(cell)[corner];
                SideCondition? condition = form.Facets.At(link);
                int side = condition is null ? Math.Min(link, mesh.Neighbours[Link.Index(link, 3)]) : link;
                AddLayers(
                    (edges[4 * place + corner], side, ~place), (rays[corner], (rays[corner] + rays[other]).Unit, Inward[place]),
                    creases.Where(crease => crease.OtherEnd(vertex) == end).Select(crease => Layers(crease, isRough))
                        .DefaultIfEmpty().Max(),
                    condition?.FixesAny == true);
            }
        }
    }

    public List<PatchTriangle> Triangles { get; } = [];

    /// <summary>A direction into each cell.</summary>
    public Point[] Inward { get; }

    private static int Layers(Crease crease, bool isRough)
    {
        double strength = CornerFinder.Weight(crease.Gamma);
        double layers =
            Math.Log((isRough ? 3000 : 1) * Unresolved / (strength * strength)) / (2 * crease.Gamma * Math.Log(LayerRatio));
        return (int)Math.Clamp(Math.Ceiling(layers), 0, MostLayers);
    }

    /// <summary>The unit tangents of a cell's edges at one corner.</summary>
    private static Simplex Rays(Mesh mesh, int cell, int apex)
    {
        Simplex straight = mesh.CornersFrom(cell, mesh.OriginOf(cell));
        Simplex corners = mesh.Coarse.Shape?.TangentCell(mesh, cell, apex) ?? straight, rays = default;
        for (int corner = 0; corner < 4; corner++)
        {
            rays[corner] = corner == apex ? default : (corners[corner] - corners[apex]).Unit;
        }

        return rays;
    }

    /// <summary>A number for the edge to each corner of each cell. Cells that touch only along it do not share it.</summary>
    private static int[] JoinedEdges(Form form, int vertex, int[] cells)
    {
        (Mesh mesh, int[] edges) = (form.Mesh, [.. Enumerable.Repeat(-1, 4 * cells.Length)]);
        for (int first = 0; first < edges.Length; first++)
        {
            int end = mesh.Cell(cells[first / 4])[first % 4];
            for (Stack<int> open = new(end == vertex ? [] : [cells[first / 4]]); open.TryPop(out int cell);)
            {
                ref int edge = ref edges[4 * Array.IndexOf(cells, cell) + mesh.Cell(cell).IndexOf(end)];
                for (int side = 0; side < 4 && edge < 0; side++)
                {
                    int opposite = mesh.Cell(cell)[side];
                    if (opposite != vertex && opposite != end && form.Facets.At(Link.To(cell, side)) is null)
                    {
                        open.Push(Link.Cell(mesh.Neighbours[4 * cell + side]));
                    }
                }

                edge = edge < 0 ? first : edge;
            }
        }

        return edges;
    }

    /// <summary>
    /// Covers the triangle between an edge, the middle of a side and that of a cell. Offsets keep the layers' digits.
    /// </summary>
    private void AddLayers((int Edge, int Side, int Cell) names, (Point Edge, Point Side, Point Cell) at, int layers, bool isHeld)
    {
        (int Number, Point Offset) Along(int toward, Point end, int layer) => layer > layers
            ? (Number((names.Edge, 0, -1)), default)
            : (Number((layer == 0 ? -1 : names.Edge, toward, layer)), Math.Pow(LayerRatio, layer) * (end - at.Edge));

        for (int layer = 0; layer <= layers; layer++)
        {
            var (side, cell) = (Along(names.Side, at.Side, layer), Along(names.Cell, at.Cell, layer));
            var innerSide = Along(names.Side, at.Side, layer + 1);
            Add(innerSide, side, cell, isHeld);
            if (layer < layers)
            {
                Add(innerSide, cell, Along(names.Cell, at.Cell, layer + 1), false);
            }
        }

        void Add((int Number, Point Offset) a, (int Number, Point Offset) b, (int Number, Point Offset) c, bool held) =>
            Triangles.Add(new PatchTriangle(
                (a.Number, b.Number, c.Number), new Matrix3(b.Offset - a.Offset, c.Offset - a.Offset, at.Edge + a.Offset),
                ~names.Cell, held));
    }

    private int Number((int, int, int) key) => numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key];
}
