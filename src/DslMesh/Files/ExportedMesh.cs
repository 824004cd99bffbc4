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

    /// <exception cref="ArgumentException">A cell collapses in absolute coordinates.</exception>
    public ExportedMesh(Mesh mesh, CancellationToken cancellationToken)
    {
        this.mesh = mesh;
        Points = LargeArray.Uninitialized<Point>(mesh.VertexCount);
        for (int vertex = 0; vertex < Points.Length; vertex++)
        {
            Points[vertex] = mesh.Vertex(vertex);
        }

        Cells = new Simplices(mesh.Dimension, LargeArray.Uninitialized<int>(mesh.Cells.Length), GroupSets.OfCells(mesh));
        Parallelism.For(Parallelism.ChunkCount(mesh.CellCount, CellsInChunk), Orient, cancellationToken);
    }

    public Mesh Mesh => mesh;

    public int Dimension => mesh.Dimension;

    public Point[] Points { get; }

    public Simplices Cells { get; }

    /// <summary>Each facet that is in a group, once. On the boundary its normal points outward.</summary>
    public Simplices Facets => field ??= GroupedFacets();

    /// <summary>Whether a cell's first two vertices have changed places.</summary>
    public bool IsFlipped(int cell) => Cells[cell][0] != mesh.Cells[cell * (Dimension + 1)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Orient(int chunk)
    {
        int corners = Dimension + 1, end = Math.Min((chunk + 1) * CellsInChunk, mesh.CellCount);
        int[] from = mesh.Cells, to = Cells.Vertices;
        for (int cell = chunk * CellsInChunk; cell < end; cell++)
        {
            int first = cell * corners, orientation = CellShape.Orientation(Points, from.AsSpan(first, corners), Spacings);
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
            int facing = mesh.Neighbours[Link.Index(link, Dimension)];
            link = facing >= 0 ? Math.Min(link, facing) : link;
            if (numbers.TryAdd(link, numbers.Count))
            {
                (int cell, int side) = (Link.Cell(link), Link.Side(link));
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
