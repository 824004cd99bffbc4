using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// A mesh as files hold it: absolute coordinates, positively oriented cells, and the facets that are in groups.
/// </summary>
internal sealed class ExportedMesh
{
    /// <summary>A cell must be so many spacings of its coordinates high for rounding to keep its shape.</summary>
    public const double Spacings = 16;

    private const int CellsInChunk = 1 << 15;

    private readonly Mesh mesh;
    private readonly List<int> facetCells = [];

    /// <param name="mesh">The mesh.</param>
    /// <param name="space">The nodes of the elements, or null for the vertices alone.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A cell collapses in absolute coordinates, or folds when it is straightened.
    /// </exception>
    public ExportedMesh(Mesh mesh, LagrangeSpace? space, CancellationToken cancellationToken)
    {
        (this.mesh, Space, CancellationToken) = (mesh, space, cancellationToken);
        Points = Order > 1 ? space!.NodePositions(cancellationToken) : Vertices(mesh.Vertex);
        Point[] straight =
            mesh.IsCurved ? Vertices(vertex => mesh.Coarse.Points[mesh.Anchors[vertex]] + mesh.Offset(vertex)) : Points;
        Cells = new Simplices(mesh.Dimension, LargeArray.Uninitialized<int>(mesh.Cells.Length), GroupSets.OfCells(mesh));
        Parallelism.For(
            Parallelism.ChunkCount(mesh.CellCount, CellsInChunk), chunk => Orient(chunk, straight), cancellationToken);
        for (int cell = 0; mesh.IsCurved && Order == 1 && cell < mesh.CellCount; cell++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (CellShape.Orientation(Points, Cells[cell], 1) <= 0)
            {
                throw new ArgumentException(
                    Invariant($"Cell {cell} at {Points[Cells[cell][0]]} is valid only with its curved sides: straight, it ")
                    + "would be flat or inside out. Write elements of order 2 or more, or mesh more evenly there.");
            }
        }
    }

    /// <summary>Stops all that is made from this mesh.</summary>
    public CancellationToken CancellationToken { get; }

    public LagrangeSpace? Space { get; }

    public int Order => Space?.Degree ?? 1;

    public Mesh Mesh => mesh;

    public int Dimension => mesh.Dimension;

    /// <summary>The vertices, then the other nodes.</summary>
    public Point[] Points { get; }

    public Simplices Cells { get; }

    /// <summary>Each facet that is in a group, once. On the boundary its normal points outward.</summary>
    public Simplices Facets => field ??= GroupedFacets();

    /// <summary>Whether a cell's first two vertices have changed places.</summary>
    public bool IsFlipped(int cell) => Cells[cell][0] != mesh.Cells[cell * (Dimension + 1)];

    /// <summary>The nodes of each cell or facet in turn.</summary>
    /// <param name="simplices">The cells or the facets.</param>
    /// <param name="ordering">A format's nodes for a dimension and an order, as barycentric coordinates times the order.</param>
    public int[] NodesOf(Simplices simplices, Func<int, int, IEnumerable<int[]>> ordering)
    {
        if (Space is not { Degree: > 1 } space)
        {
            return simplices.Vertices;
        }

        // A segment is the first side of a triangle.
        int[][] indices =
            [.. ordering(Math.Max(2, simplices.Dimension), Order).Where(index => simplices.Dimension > 1 || index[2] == 0)];
        int[] nodes = LargeArray.Uninitialized<int>(simplices.Count * indices.Length);
        var patterns = new int[]?[256];
        for (int i = 0, next = 0; i < simplices.Count; i++)
        {
            CancellationToken.ThrowIfCancellationRequested();
            ReadOnlySpan<int> own = space.CellNodes(simplices.Dimension == Dimension ? i : facetCells[i]);
            int places = 0;
            for (int corner = 0; corner <= simplices.Dimension; corner++)
            {
                places |= own[..(Dimension + 1)].IndexOf(simplices[i][corner]) << (2 * corner);
            }

            foreach (int local in patterns[places] ??= Pattern(places))
            {
                nodes[next++] = own[local];
            }
        }

        return nodes;

        int[] Pattern(int places) => Array.ConvertAll(indices, index =>
        {
            int[] inCell = new int[Dimension + 1];
            for (int corner = 0; corner <= simplices.Dimension; corner++)
            {
                inCell[places >> (2 * corner) & 3] = index[corner];
            }

            return space.Element.NodeAt(inCell);
        });
    }

    private Point[] Vertices(Func<int, Point> place)
    {
        Point[] points = LargeArray.Uninitialized<Point>(mesh.VertexCount);
        for (int vertex = 0; vertex < points.Length; vertex++)
        {
            CancellationToken.ThrowIfCancellationRequested();
            points[vertex] = place(vertex);
        }

        return points;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Orient(int chunk, Point[] straight)
    {
        int corners = Dimension + 1, end = Math.Min((chunk + 1) * CellsInChunk, mesh.CellCount);
        int[] from = mesh.Cells, to = Cells.Vertices;
        for (int cell = chunk * CellsInChunk; cell < end; cell++)
        {
            int first = cell * corners, orientation = CellShape.Orientation(straight, from.AsSpan(first, corners), Spacings);
            int flip = orientation != 0 ? orientation >>> 31 : throw Collapsed(cell);
            (to[first], to[first + 1]) = (from[first + flip], from[first + 1 - flip]);
            (to[first + 2], to[first + corners - 1]) = (from[first + 2], from[first + corners - 1]);
        }
    }

    private ArgumentException Collapsed(int cell) => new(
        Invariant($"The mesh is too deep to write: cell {cell} at {Points[mesh.Cell(cell)[0]]} has the size ")
        + Invariant($"{mesh.CellSize(cell):G2}, and would collapse in the absolute coordinates that files hold. Grade with ")
        + "smallestCell: MeshFile.SmallestCellSize(coarse), or move that point to the origin.");

    private Simplices GroupedFacets()
    {
        Dictionary<int, int> numbers = [];
        List<int> vertices = [];
        var members = mesh.FacetGroups.ToDictionary(group => group, group => Array.ConvertAll(mesh.SidesIn(group), Number));
        return new Simplices(
            Dimension - 1, [.. vertices], new GroupSets(numbers.Count, mesh.FacetGroups, group => members[group]));

        int Number(int link)
        {
            CancellationToken.ThrowIfCancellationRequested();
            int facing = mesh.Neighbours[Link.Index(link, Dimension)];
            link = facing >= 0 ? Math.Min(link, facing) : link;
            if (numbers.TryAdd(link, numbers.Count))
            {
                (int cell, int side) = (Link.Cell(link), Link.Side(link));
                facetCells.Add(cell);
                vertices.AddRange(mesh.Cell(cell)[..side]);
                vertices.AddRange(mesh.Cell(cell)[(side + 1)..]);
                if (IsFlipped(cell) != (side % 2 == 1))
                {
                    (vertices[^1], vertices[^2]) = (vertices[^2], vertices[^1]);
                }
            }

            return numbers[link];
        }
    }

    /// <summary>Cells or facets, with their groups.</summary>
    internal sealed record Simplices(int Dimension, int[] Vertices, GroupSets Groups)
    {
        public int Count => Groups.SetOf.Length;

        public ReadOnlySpan<int> this[int index] => Vertices.AsSpan(index * (Dimension + 1), Dimension + 1);
    }
}
