using System.Diagnostics;

namespace DslMesh;

// For a refinement of another kind, which keeps its cells here so that rules and error measures can read them. It must not
// bisect, nor ask for the finished mesh.
internal sealed unsafe partial class Bisector<TDim>
{
    public int VertexCount => vertexCount;

    public Span<int> Links(int cell) => new(Record(cell) + LinksAt, D + 1);

    /// <summary>Adds a piece of a cell, which stays. The caller sets its links.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="vertices">Those of the piece.</param>
    /// <param name="bisections">The number that would give the piece its volume.</param>
    public int AddPiece(int cell, ReadOnlySpan<int> vertices, int bisections)
    {
        Debug.Assert(vertices.Length == D + 1 && Level(cell) + bisections < LevelMask);
        MakeRoom(1);
        int piece = Count++;
        vertices.CopyTo(new Span<int>(Record(piece), D + 1));
        (Label(piece), states.Items[piece]) = (Label(cell), (ushort)(Level(cell) + bisections));
        return piece;
    }

    /// <summary>Adds the midpoint of an edge of a cell.</summary>
    /// <exception cref="ArgumentException">The cell is at the depth limit.</exception>
    public int AddVertex(int cell, int a, int b)
    {
        MakeRoom(0);
        return AddMidpoint(cell, a, b);
    }

    /// <summary>A mesh of the given cells, on the first so many vertices.</summary>
    public Mesh ToMesh(CoarseMesh coarse, int[] cells, int[] neighbours, ushort[] levels, int[] firstCells, int vertices)
    {
        Debug.Assert(vertices >= coarsePoints.Length && vertices <= vertexCount);
        return new(
            coarse, cells, neighbours, levels, firstCells, LargeArray.CopyOf<int>(anchors.First(vertices)),
            LargeArray.CopyOf<double>(offsets.First(D * vertices)),
            LargeArray.CopyOf<int>(parents.First(2 * (vertices - coarsePoints.Length))));
    }
}
