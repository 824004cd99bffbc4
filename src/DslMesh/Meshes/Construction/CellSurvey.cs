using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// All that a new mesh needs from the points of each cell: its order for bisection, its orientation and its volume. Cells come in
/// any order, so fetching their points is the cost, and is done once.
/// </summary>
internal sealed unsafe class CellSurvey
{
    public const int CellsInChunk = 1 << 15;

    /// <summary>Sixteen digits, as Gmsh writes them, move a point by about two spacings.</summary>
    private const double FlatSpacings = 4;

    private readonly MeshInput input;
    private readonly RefinementEdges? edges;

    /// <summary>Orders the cells of the input, unless it has types, and refuses a flat one.</summary>
    public CellSurvey(MeshInput input, CancellationToken cancellationToken)
    {
        this.input = input;
        edges = input.Types is null ? new RefinementEdges(input.Dimension, input.Points, input.Cells) : null;
        Types = input.Types ?? edges!.Types;
        (IsNegative, Volumes) = (new bool[input.CellCount], LargeArray.Uninitialized<double>(input.CellCount));
        Parallelism.For(
            Parallelism.ChunkCount(input.CellCount, CellsInChunk), input.Dimension == 2 ? Survey<Dim2> : Survey<Dim3>,
            cancellationToken);
    }

    public byte[] Types { get; }

    public bool[] IsNegative { get; }

    public double[] Volumes { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Survey<TDim>(int chunk)
        where TDim : struct, IDimension
    {
        (Point[] points, int[] cells, double[] volumes, bool[] isNegative) = (input.Points, input.Cells, Volumes, IsNegative);
        for (int cell = chunk * CellsInChunk, end = Math.Min(cell + CellsInChunk, volumes.Length); cell < end; cell++)
        {
            if (cell % RefinementEdges.CellsInBlock == 0)
            {
                edges?.Order(cell, Math.Min(RefinementEdges.CellsInBlock, end - cell));
            }

            if (cell + RefinementEdges.CellsInBlock < end)
            {
                foreach (int vertex in cells.AsSpan((cell + RefinementEdges.CellsInBlock) * (TDim.Value + 1), TDim.Value + 1))
                {
                    Cache.Prefetch((double*)Unsafe.AsPointer(ref points[vertex]) + 1);
                }
            }

            ReadOnlySpan<int> v = cells.AsSpan(cell * (TDim.Value + 1), TDim.Value + 1);
            double volume = CellShape.SignedVolume(points, v);
            volumes[cell] = Math.Abs(volume);
            isNegative[cell] = CellShape.IsFarFromFlat(points, v, volume, FlatSpacings) ? volume < 0 : IsNearlyFlatNegative(cell);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool IsNearlyFlatNegative(int cell)
    {
        int orientation = CellShape.Orientation(input.Points, input.Cell(cell), FlatSpacings);
        return orientation != 0 ? orientation < 0 : throw input.Error(
            $"{input.NameCell(cell)} is flat: {string.Join(", ", input.Cell(cell).ToArray().Order().Select(input.NameVertex))} "
            + $"lie {(input.Dimension == 2 ? "on one line" : "in one plane")}, to within rounding. "
            + "Remove the cell, or mesh again.");
    }
}
