using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>
/// The matrices, in the <see cref="SolverBasis"/>, of all cells that the fast path does not serve. A straight cell with a
/// constant C and no other term keeps only its factors of the <see cref="SlopeTable"/>.
/// </summary>
internal sealed class CellMatrices
{
    private const int Plain = -1, Factored = -2;

    /// <summary>Dense matrices share arrays of up to so many numbers, which get huge pages.</summary>
    private const int LargestSlab = 1 << 24;

    private readonly LagrangeSpace space;
    private readonly int components, square, factorCount, fullSize, linearSize, stride, denseCount, slabShift;
    private readonly int[] slots;
    private readonly double[][] factors;
    private readonly double[] zeros;
    private double[][] slabs = [];
    private SlopeTable slopes = null!, linearSlopes = null!;

    private CellMatrices(Form form, LagrangeSpace space, int[] slots)
    {
        (this.space, components, this.slots, zeros) = (space, form.Components, slots, new double[space.Element.NodeCount]);
        Count = slots.Length - slots.AsSpan().Count(Plain);
        (square, denseCount) = (space.Mesh.Dimension * space.Mesh.Dimension, Count - slots.AsSpan().Count(Factored));
        (int unknowns, int linear) = (components * space.Element.NodeCount, components * (space.Mesh.Dimension + 1));
        (fullSize, linearSize) = (unknowns * unknowns, space.Degree == 1 ? 0 : linear * linear);
        (stride, factorCount) = (fullSize + linearSize + space.Element.NodeCount, components * components * square);
        (factors, slabShift) = (new double[CellChunks.Count(space.Mesh)][], int.Log2(Math.Max(1, LargestSlab / stride)));
    }

    /// <summary>The number of cells that have a matrix.</summary>
    public int Count { get; }

    public double Bytes => 8.0 * denseCount * stride + 8.0 * (Count - denseCount) * factorCount;

    /// <summary>The room that <see cref="Row"/> needs.</summary>
    public int RowWidth => slopes.Width;

    /// <summary>Decides, for the whole solver, which cells take the fast path; null if all do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CellMatrices? Choose(Form form, LagrangeSpace space)
    {
        Mesh mesh = form.Mesh;
        if (form.IsScalarEverywhere && !form.Facets.HasTransfer && !mesh.IsCurved)
        {
            return null;
        }

        int[] slots = LargeArray.Zeroed<int>(mesh.CellCount);
        foreach ((int link, SideCondition condition) in form.Facets.All)
        {
            slots[Link.Cell(link)] |= condition.Transfer is null ? 0 : 1;
        }

        for (int root = 0, cell = 0, dense = 0; root < mesh.Coarse.CellCount; root++)
        {
            for (bool isStraight = CellMap.Of(mesh.Coarse, root) is null; cell < mesh.FirstCells[root + 1]; cell++)
            {
                slots[cell] = !isStraight || slots[cell] != 0 || form.Varies(cell) ? dense++
                    : form.IsScalar(cell) ? Plain : Factored;
            }
        }

        return slots.AsSpan().ContainsAnyExcept(Plain) ? new CellMatrices(form, space, slots) : null;
    }

    public void Integrate(Form form, CancellationToken cancellationToken)
    {
        slopes = SolverBasis.Of(space.Element).SlopeRows;
        linearSlopes = SolverBasis.Of(LagrangeElement.Of(space.Mesh.Dimension, 1)).SlopeRows;
        slabs = new double[Parallelism.ChunkCount(denseCount, 1 << slabShift)][];
        for (int i = 0; i < slabs.Length; i++)
        {
            slabs[i] = LargeArray.Uninitialized<double>(Math.Min(1 << slabShift, denseCount - (i << slabShift)) * stride);
        }

        CellChunks.For(space.Mesh, () => new CellIntegrals(form, space.Element, cancellationToken), Fill, cancellationToken);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Fill(CellIntegrals integrals, CellChunk chunk)
        {
            Span<int> own = slots.AsSpan(chunk.Start..chunk.End);
            factors[chunk.Number] = LargeArray.Uninitialized<double>(own.Contains(Factored) ? own.Length * factorCount : 0);
            for (int cell = chunk.Start; cell < chunk.End; cell++)
            {
                if (slots[cell] == Factored)
                {
                    integrals.Factors(cell, FactorsOf(cell));
                }
                else if (Has(cell))
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    Span<double> all = Of(cell);
                    integrals.Integrate(cell, all[..fullSize], all.Slice(fullSize, linearSize), all[(fullSize + linearSize)..]);
                }
            }
        }
    }

    /// <summary>The cells of the fast path, or the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Cells(bool arePlain)
    {
        int[] cells = LargeArray.Uninitialized<int>(arePlain ? slots.Length - Count : Count);
        for (int cell = 0, count = 0; count < cells.Length; cell++)
        {
            cells[count] = cell;
            count += Has(cell) == arePlain ? 0 : 1;
        }

        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int cell) => slots[cell] != Plain;

    /// <summary>A row of the block of a pair of components, for the space's basis or the linear functions below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Row(int cell, bool isLinear, int pair, int row, Span<double> buffer)
    {
        SlopeTable table = isLinear ? linearSlopes : slopes;
        return slots[cell] == Factored
            ? table.Row(row, FactorsOf(cell)[(pair * square)..], buffer)
            : Of(cell).Slice(Start(isLinear, pair, row), table.Size);
    }

    /// <summary>Asks early for what a <see cref="Row"/> will read, since the cells of a node may lie anywhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch(int cell, bool isLinear, int pair, int row)
    {
        if (Has(cell))
        {
            // A stale address would do no harm.
            Span<double> all = slots[cell] == Factored ? FactorsOf(cell) : Of(cell);
            var first = (double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(all));
            first += slots[cell] == Factored ? pair * square : Start(isLinear, pair, row);
            Cache.Prefetch(first);
            Cache.Prefetch(first + 8);
        }
    }

    /// <summary>What the matrix makes of the constant 1 in one component: ∫ c φ + ∮ H φ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Absorption(int cell) => slots[cell] == Factored ? zeros : Of(cell)[(fullSize + linearSize)..];

    /// <summary>The sums of the rows of the matrix of the linear functions, for one component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] LinearRowSums()
    {
        (Mesh mesh, double[] hats) = (space.Mesh, SolverBasis.Of(space.Element).Hats);
        double[] sums = LargeArray.Zeroed<double>(mesh.VertexCount);
        Span<double> own = stackalloc double[mesh.Dimension + 1];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            if (Has(cell) && Absorption(cell).ContainsAnyExcept(0.0))
            {
                own.Clear();
                Spans.AddCombination(own, Absorption(cell), hats);
                for (int corner = 0; corner < own.Length; corner++)
                {
                    sums[mesh.Cell(cell)[corner]] += own[corner];
                }
            }
        }

        return sums;
    }

    /// <summary>Adds A·x. The constant part of x in each cell meets the <see cref="Absorption"/>, and no rounded sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(double[] x, double[] product)
    {
        double[] one = SolverBasis.Of(space.Element).One;
        Span<double> differences = stackalloc double[one.Length], buffer = stackalloc double[RowWidth];
        for (int cell = 0, size = one.Length; cell < slots.Length; cell++)
        {
            ReadOnlySpan<int> nodes = space.CellNodes(cell);
            for (int b = 0; b < components && Has(cell); b++)
            {
                double constant = x[components * nodes[0] + b];
                ReadOnlySpan<double> absorption = Absorption(cell);
                for (int node = 0; node < size; node++)
                {
                    differences[node] = x[components * nodes[node] + b] - constant * one[node];
                    product[components * nodes[node] + b] += constant * absorption[node];
                }

                for (int a = 0; a < components; a++)
                {
                    for (int node = 0; node < size; node++)
                    {
                        product[components * nodes[node] + a] +=
                            Spans.Dot(differences, Row(cell, isLinear: false, a * components + b, node, buffer));
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Start(bool isLinear, int pair, int row) => isLinear
        ? fullSize + (pair * linearSlopes.Size + row) * linearSlopes.Size
        : (pair * slopes.Size + row) * slopes.Size;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> FactorsOf(int cell) =>
        factors[(uint)cell / CellChunks.Size].AsSpan((int)((uint)cell % CellChunks.Size) * factorCount, factorCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Of(int cell) =>
        slabs[slots[cell] >> slabShift].AsSpan((slots[cell] & ((1 << slabShift) - 1)) * stride, stride);
}
