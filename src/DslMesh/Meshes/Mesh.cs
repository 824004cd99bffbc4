namespace DslMesh;

/// <summary>An immutable conforming mesh of triangles or tetrahedra, refined by newest-vertex bisection.</summary>
public sealed partial class Mesh
{
    /// <summary>2 for triangles, 3 for tetrahedra.</summary>
    public int Dimension => Coarse.Dimension;

    /// <summary>The number of cells.</summary>
    public int CellCount => Levels.Length;

    /// <summary>The number of vertices. Refinement keeps the numbers of those that exist.</summary>
    public int VertexCount => Anchors.Length;

    /// <summary>Whether the mesh has a shape, which curves cells and which its refinements follow.</summary>
    public bool IsCurved => Coarse.Shape is not null;

    /// <summary>
    /// Makes a coarse mesh. Cells keep their numbers, though not the order of their vertices. Vertices keep theirs,
    /// except that those in no cell are left out.
    /// </summary>
    /// <param name="dimension">2 or 3.</param>
    /// <param name="coordinates">x, y and in 3D z of each vertex in turn.</param>
    /// <param name="cells">The 3 or 4 vertices of each cell in turn, counted from 0, in any orientation.</param>
    /// <exception cref="ArgumentException">The input is no conforming mesh.</exception>
    public static Mesh Create(int dimension, ReadOnlySpan<double> coordinates, ReadOnlySpan<int> cells) =>
        Create(dimension, coordinates, cells, CancellationToken.None);

    /// <inheritdoc cref="Create(int, ReadOnlySpan{double}, ReadOnlySpan{int})"/>
    /// <param name="dimension">2 or 3.</param>
    /// <param name="coordinates">x, y and in 3D z of each vertex in turn.</param>
    /// <param name="cells">The 3 or 4 vertices of each cell in turn, counted from 0, in any orientation.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Mesh Create(
        int dimension, ReadOnlySpan<double> coordinates, ReadOnlySpan<int> cells, CancellationToken cancellationToken) =>
        new(CoarseMeshBuilder.Build(dimension, coordinates, cells, cancellationToken));

    /// <summary>The vertices of a cell, in either orientation. The next bisection cuts the edge between the first two.</summary>
    /// <param name="index">The cell, counted from 0.</param>
    public ReadOnlySpan<int> Cell(int index) => Cells.AsSpan(CheckCell(index) * (Dimension + 1), Dimension + 1);

    /// <summary>A vertex, rounded to absolute coordinates. Those of very small cells can round to one point.</summary>
    /// <param name="index">The vertex, counted from 0.</param>
    public Point Vertex(int index) => VertexFrom(index, default);

    /// <summary>
    /// The vector from a point to a vertex. It keeps all its digits, at any depth, near a coarse vertex as the origin.
    /// </summary>
    /// <param name="index">The vertex, counted from 0.</param>
    /// <param name="origin">The point to measure from.</param>
    public Point VertexFrom(int index, Point origin)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, VertexCount);
        return Coarse.Points[Anchors[index]] - origin + TrueOffset(index);
    }

    /// <summary>
    /// The area or volume of a cell, exact at any depth until it underflows (a tetrahedron's, at a size of 2⁻³⁵⁸).
    /// </summary>
    /// <param name="index">The cell, counted from 0.</param>
    public double CellVolume(int index) =>
        Math.ScaleB(Coarse.Volumes[CoarseCell(CheckCell(index))] * VolumeRatio(index), -Levels[index]);

    /// <summary>The size h = volume^(1/d) of a cell, right at any depth.</summary>
    /// <param name="index">The cell, counted from 0.</param>
    public double CellSize(int index) =>
        StraightSize(CheckCell(index)) * (IsCurved ? Math.Pow(VolumeRatio(index), 1.0 / Dimension) : 1);

    /// <summary>The number of bisections that lead from a coarse cell to this one.</summary>
    /// <param name="index">The cell, counted from 0.</param>
    public int CellLevel(int index) => Levels[CheckCell(index)];

    /// <summary>The smallest conforming refinement in which each marked cell is bisected.</summary>
    /// <param name="marked">The cells, in any order; repeats count once.</param>
    /// <exception cref="ArgumentException">A cell does not exist, or the mesh would pass the depth or cell limit.</exception>
    public Mesh Refine(ReadOnlySpan<int> marked) => Refine(marked, CancellationToken.None);

    /// <inheritdoc cref="Refine(ReadOnlySpan{int})"/>
    /// <param name="marked">The cells, in any order; repeats count once.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Mesh Refine(ReadOnlySpan<int> marked, CancellationToken cancellationToken)
    {
        for (int i = 0; i < marked.Length; i++)
        {
            if ((uint)marked[i] >= (uint)CellCount)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(marked), Invariant($"marked[{i}] is {marked[i]}, but the cells are numbered 0 to {CellCount - 1}."));
            }
        }

        return Dimension == 2
            ? LevelRefinement<Dim2>.Once(this, marked, cancellationToken)
            : LevelRefinement<Dim3>.Once(this, marked, cancellationToken);
    }

    /// <summary>The smallest conforming refinement in which each cell is bisected a number of times; d of them halve h.</summary>
    /// <param name="bisections">How often, from 0.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The number is negative, or the mesh would pass the depth or cell limit.</exception>
    public Mesh RefineUniformly(int bisections, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(bisections);
        return Dimension == 2
            ? LevelRefinement<Dim2>.Uniformly(this, bisections, progress, cancellationToken)
            : LevelRefinement<Dim3>.Uniformly(this, bisections, progress, cancellationToken);
    }

    /// <summary>The kind of cell and the counts.</summary>
    public override string ToString() =>
        Invariant($"{CellCount} {(Dimension == 2 ? "triangles" : "tetrahedra")}, {VertexCount} vertices");

    private int CheckCell(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, CellCount);
        return index;
    }
}
