using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// A mesh while it is being refined; it is conforming after every call. A bisected cell leaves its slot to its first child,
/// and a linked list keeps the slots in depth-first order. This part is the storage.
/// </summary>
internal sealed unsafe partial class Bisector<TDim> : IDisposable
    where TDim : struct, IDimension
{
    // A cell's state: its level; its type modulo 3; which of its children turn; and whether a bisection is to be reported.
    private const int LevelMask = 0x7FF;
    private const int TypeShift = 12;
    private const int FirstTurns = 0x800, SecondTurns = 0x4000;
    private const int Watched = 0x8000;

    private readonly Mesh start;
    private readonly Point[] coarsePoints;
    private readonly bool hasTurns;

    // One record for each cell, so that a bisection touches few cache lines: vertices, links, next slot, label.
    private Scratch<int> records;
    private Scratch<ushort> states;

    // For each new slot, the slot from which it was split.
    private Scratch<int> sources;
    private Scratch<int> anchors, parents;
    private Scratch<double> offsets;
    private int capacity, vertexCapacity, vertexCount;

    /// <param name="mesh">The mesh to refine. Its cells keep their numbers as slots.</param>
    /// <param name="advice">What an error at a limit tells the user to do.</param>
    /// <param name="expectedCells">A guess, to size the storage once.</param>
    /// <param name="cancellationToken">Stops the copying of the mesh.</param>
    public Bisector(Mesh mesh, string advice, long expectedCells = 0, CancellationToken cancellationToken = default)
    {
        (start, coarsePoints, Advice) = (mesh, mesh.Coarse.Points, advice);
        (Count, vertexCount) = (mesh.CellCount, mesh.VertexCount);
        pinches = D == 3 ? PinchedEdges.Find(mesh, cancellationToken) : null;
        hasTurns = D == 3 && mesh.Coarse.Types.ContainsAny((byte)BisectionType.Mixed, (byte)BisectionType.Opposite);
        Reserve(Math.Max(expectedCells, Count) + Count / 8 + 1024);
        Debug.Assert(mesh.Dimension == D && vertexCount <= vertexCapacity);
        mesh.Anchors.CopyTo(anchors.First(vertexCount));
        mesh.Offsets.CopyTo(offsets.First(D * vertexCount));
        mesh.Parents.CopyTo(parents.First(mesh.Parents.Length));
        for (int root = 0; root < mesh.Coarse.CellCount; root++)
        {
            for (int cell = mesh.FirstCells[root]; cell < mesh.FirstCells[root + 1]; cell++)
            {
                if (cancellationToken.IsCancellationRequested)
                {
                    // No caller holds this yet, to free it.
                    Dispose();
                    cancellationToken.ThrowIfCancellationRequested();
                }

                int* record = Record(cell);
                for (int i = 0; i <= D; i++)
                {
                    record[i] = mesh.Cells[cell * (D + 1) + i];
                    record[LinksAt + i] = mesh.Neighbours[cell * (D + 1) + i];
                }

                record[NextAt] = cell + 1 < Count ? cell + 1 : -1;
                record[LabelAt] = root;
                int level = mesh.Levels[cell];
                states.Items[cell] =
                    (ushort)(level | (D == 2 ? 0 : StateOf(BisectionType.After(mesh.Coarse.Types[root], level))));
            }
        }
    }

    public string Advice { get; }

    public int Count { get; private set; }

    public int CellLimit { get; set; } = MeshLimits.MaxCells;

    /// <summary>Both children of each watched cell that was bisected. The caller empties it.</summary>
    public List<int> Changed { get; } = [];

    private VertexPlaces<TDim> Places
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(coarsePoints, ref *anchors.Items, ref *offsets.Items, vertexCount);
    }

    private static int D => TDim.Value;

    private static int LinksAt => TDim.Value + 1;

    private static int NextAt => 2 * TDim.Value + 2;

    private static int LabelAt => 2 * TDim.Value + 3;

    private static int RecordLength => 2 * TDim.Value + 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Level(int cell)
    {
        Debug.Assert((uint)cell < (uint)Count);
        return states.Items[(uint)cell] & LevelMask;
    }

    /// <summary>The following cell in depth-first order, which starts at 0; −1 after the last.</summary>
    public int Next(int cell) => Record(cell)[NextAt];

    /// <summary>A number that children inherit; at first, the coarse cell.</summary>
    public ref int Label(int cell) => ref Record(cell)[LabelAt];

    /// <summary>A cell's vertices, until the next bisection.</summary>
    public ReadOnlySpan<int> Cell(int cell) => new(Record(cell), D + 1);

    public int AnchorOf(int vertex)
    {
        Debug.Assert((uint)vertex < (uint)vertexCount);
        return anchors.Items[vertex];
    }

    /// <summary>From now on, bisections of the cell and of its descendants are listed in <see cref="Changed"/>.</summary>
    public void Watch(int cell)
    {
        Debug.Assert((uint)cell < (uint)Count);
        states.Items[cell] |= Watched;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point VertexFrom(int vertex, Point origin) => Places.From(vertex, origin);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CornersFrom(int cell, in Point origin, out Simplex corners) => Places.Corners(Cell(cell), origin, out corners);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Barycentre(int cell)
    {
        int* v = Record(cell);
        VertexPlaces<TDim> places = Places;
        Point sum = places.From(v[0], default) + places.From(v[1], default) + places.From(v[2], default);
        return D == 2 ? new Point(sum.X * (1.0 / 3), sum.Y * (1.0 / 3)) : 0.25 * (sum + places.From(v[3], default));
    }

    /// <summary>The centre of a ball that holds a cell, to within the rounding of absolute coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Point Ball(int cell, out double radius)
    {
        // The floor stands in for squares that underflow.
        (Point centre, double square) = (Barycentre(cell), 1e-300);
        for (int* corner = Record(cell), end = corner + D; corner <= end; corner++)
        {
            Point at = Position(*corner);
            double x = at.X - centre.X, y = at.Y - centre.Y, z = at.Z - centre.Z;
            square = double.MaxNative(square, x * x + y * y + z * z);
        }

        radius = (1 + 1e-9) * Math.Sqrt(square);
        return centre;
    }

    /// <summary>Makes room for so many cells. Room that is never used costs no memory.</summary>
    public void Reserve(double cells)
    {
        if (cells > capacity)
        {
            ResizeCells((long)cells);
            ResizeVertices(vertexCount + (long)(capacity - Count) / (D == 2 ? 2 : 5) + 1024);
        }
    }

    public void Dispose()
    {
        records.Dispose();
        states.Dispose();
        sources.Dispose();
        anchors.Dispose();
        parents.Dispose();
        offsets.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int* Record(int cell)
    {
        Debug.Assert((uint)cell < (uint)Count && Count <= capacity && records.Items is not null);
        return records.Items + (nuint)(uint)cell * (nuint)RecordLength;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Position(int vertex) => Places.From(vertex, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point Offset(int vertex)
    {
        Debug.Assert((uint)vertex < (uint)vertexCount);
        double* at = offsets.Items + (nint)vertex * D;
        return new Point(at[0], at[1], D == 2 ? 0 : at[2]);
    }

    private void ResizeCells(long cells)
    {
        capacity = (int)Math.Min(cells, int.MaxValue);
        records.Resize((long)capacity * RecordLength);
        states.Resize(capacity);
        sources.Resize(capacity);
    }

    private void ResizeVertices(long vertices)
    {
        vertexCapacity = (int)Math.Min(vertices, int.MaxValue);
        anchors.Resize(vertexCapacity);
        parents.Resize(2L * vertexCapacity);
        offsets.Resize((long)D * vertexCapacity);
    }
}
