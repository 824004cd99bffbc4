using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The bulges of a coarse mesh, and the maps that they give its cells.</summary>
internal sealed class MeshShape : IMeshShape
{
    /// <summary>
    /// Two sides of a cell on one smooth shape meet at a straight angle. The determinant is 0 there, and may be.
    /// </summary>
    private const double LeastDeterminant = -1e-6;

    private const int ChunkSize = 1024;

    /// <param name="coarse">The straight cells.</param>
    /// <param name="bulges">Those of their edges, faces and insides.</param>
    /// <param name="known">Gives the maps of cells that need no new one.</param>
    /// <param name="isTouched">With <paramref name="known"/>, whether a cell at this vertex needs a new map.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public MeshShape(
        CoarseMesh coarse, Dictionary<MeshPart, Bulge> bulges, MeshShape? known = null, bool[]? isTouched = null,
        CancellationToken cancellationToken = default)
    {
        (Bulges, Maps) = (bulges, known is null ? new CellMap?[coarse.CellCount] : [.. known.Maps]);
        (int[] isOnBulge, int largest) = (new int[coarse.Points.Length], 0);
        foreach (MeshPart part in bulges.Keys)
        {
            isOnBulge[part.A] = isOnBulge[part.B] = isOnBulge[Math.Max(part.B, part.C)] = isOnBulge[Math.Max(part.B, part.D)] = 1;
            largest = Math.Max(largest, part.Count);
        }

        Parallelism.For(Parallelism.ChunkCount(Maps.Length, ChunkSize), MapChunk, cancellationToken);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void MapChunk(int chunk)
        {
            for (int root = chunk * ChunkSize; root < Math.Min(Maps.Length, (chunk + 1) * ChunkSize); root++)
            {
                ReadOnlySpan<int> v = coarse.Cell(root);
                if (isTouched is null || isTouched[v[0]] || isTouched[v[1]] || isTouched[v[2]] || isTouched[v[^1]])
                {
                    int among = isOnBulge[v[0]] | (isOnBulge[v[1]] << 1) | (isOnBulge[v[2]] << 2) | (isOnBulge[v[^1]] << 3);
                    PlacedBulge[] own = PlacedBulge.In(v, bulges, withOwn: true, among, largest);
                    Maps[root] = own.Length == 0 ? null : new CellMap(coarse.Dimension, coarse.Corners(root), own);
                }
            }
        }
    }

    public Dictionary<MeshPart, Bulge> Bulges { get; }

    /// <summary>For each coarse cell; null if it is straight.</summary>
    public CellMap?[] Maps { get; }

    /// <summary>The facets that lie on a shape known exactly.</summary>
    public Dictionary<MeshPart, Surface> Surfaces { get; init; } = [];

    /// <summary>The order of the elements that the other facets were read from, or 0. Those meet with small kinks.</summary>
    public int FileOrder { get; init; }

    /// <summary>The first coarse cell that is turned inside out, or −1.</summary>
    public int FoldedCell => Array.FindIndex(Maps, map => map is not null && !(map.Thinnest.Determinant >= LeastDeterminant));

    public static MeshShape? Of(CoarseMesh coarse) => (MeshShape?)coarse.Shape;

    /// <summary>What the formulas of a coarse cell must know of its shape; null if it is straight.</summary>
    public static CellBend? BendOf(CoarseMesh coarse, int root)
    {
        if (CellMap.Of(coarse, root) is not { } map)
        {
            return null;
        }

        // A parabola misses its arc by about a five hundredth of the cube of its turn. Exact shapes have rounded vertices.
        Simplex corners = coarse.Corners(root);
        (Point origin, double bend) = (corners[0], map.Bend(corners.Extent(coarse.Dimension)));
        double slack = 1e-5 + (Of(coarse)!.FileOrder > 0 ? Math.Min(0.05, 0.1 * bend * bend) : 0);
        return new CellBend(offset => map.Position(origin, offset), map.Reach, slack);
    }

    /// <summary>Whether a side of a coarse cell only samples its shape, so that its tangents are not exact.</summary>
    public bool IsSampled(CoarseMesh coarse, int root, int side) =>
        FileOrder > 0 && !Surfaces.ContainsKey(MeshPart.Side(coarse.Cell(root), side));

    public Point[] VertexSteps(Mesh mesh)
    {
        var steps = new Point[mesh.VertexCount];
        bool[] isDone = new bool[steps.Length];
        isDone.AsSpan(0, mesh.Coarse.Points.Length).Fill(true);

        // The straight cells first: a vertex of one stays exactly where it is.
        foreach (int root in Enumerable.Range(0, Maps.Length).OrderBy(root => Maps[root] is not null))
        {
            int corners = mesh.Dimension + 1;
            foreach (int vertex in mesh.Cells.AsSpan((mesh.FirstCells[root] * corners)..(mesh.FirstCells[root + 1] * corners)))
            {
                if (!isDone[vertex])
                {
                    steps[vertex] = Maps[root]?.Step(mesh.Coarse.Points[mesh.Anchors[vertex]], mesh.Offset(vertex)) ?? default;
                    isDone[vertex] = true;
                }
            }
        }

        return steps;
    }

    public double VolumeRatio(Mesh mesh, int cell) =>
        Maps[mesh.CoarseCell(cell)]?.VolumeRatio(mesh.OriginOf(cell), mesh.CornersFrom(cell, mesh.OriginOf(cell))) ?? 1;

    public double SideRatio(Mesh mesh, int cell, int side) =>
        Maps[mesh.CoarseCell(cell)]?.SideRatio(mesh.OriginOf(cell), mesh.CornersFrom(cell, mesh.OriginOf(cell)), side) ?? 1;

    public Simplex? TangentCell(Mesh mesh, int cell, int corner)
    {
        if (Maps[mesh.CoarseCell(cell)] is not { } map)
        {
            return null;
        }

        Simplex straight = mesh.CornersFrom(cell, mesh.OriginOf(cell)), tangent = default;
        Matrix3 jacobian = map.Jacobian(mesh.OriginOf(cell), straight[corner]);
        for (int i = 0; i <= mesh.Dimension; i++)
        {
            tangent[i] = jacobian * (straight[i] - straight[corner]);
        }

        return tangent;
    }

    public IMeshShape? Rebased(Mesh mesh, CoarseMesh leaves)
    {
        var sampler = new ShapeSampler(leaves);
        Dictionary<MeshPart, Surface> surfaces = [];
        for (int root = 0; root < Maps.Length; root++)
        {
            for (int cell = mesh.FirstCells[root]; cell < mesh.FirstCells[root + 1]; cell++)
            {
                if (Maps[root] is { } map)
                {
                    (Point origin, Simplex straight) = (mesh.OriginOf(cell), mesh.CornersFrom(cell, mesh.OriginOf(cell)));
                    Simplex steps = default;
                    for (int corner = 0; corner <= mesh.Dimension; corner++)
                    {
                        steps[corner] = map.Step(origin, straight[corner]);
                    }

                    sampler.Add(cell, at => map.Step(origin, straight.At(at)) - steps.At(at), map.Degree, 4 * map.Reach);
                }

                for (int side = 0; side <= mesh.Dimension && Surfaces.Count > 0; side++)
                {
                    if (mesh.CoarseSide(root, cell, side) is >= 0 and int link
                        && Surfaces.TryGetValue(MeshPart.Side(mesh.Coarse.Cell(root), Link.Side(link)), out Surface? surface))
                    {
                        surfaces[MeshPart.Side(leaves.Cell(cell), side)] = surface;
                    }
                }
            }
        }

        MeshShape shape = sampler.ToShape(FileOrder, surfaces);
        return shape.FoldedCell < 0 ? shape : null;
    }
}
