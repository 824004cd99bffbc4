using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The matrices, in the <see cref="SolverBasis"/>, of all cells that the fast path does not serve.</summary>
internal sealed class CellMatrices
{
    private const int Plain = -1;

    private readonly LagrangeSpace space;
    private readonly int components, fullSize, linearSize, stride;
    private readonly int[] slots;
    private readonly double[][] chunks;

    private CellMatrices(Form form, LagrangeSpace space, int[] slots, int count)
    {
        (this.space, components, this.slots, Count) = (space, form.Components, slots, count);
        (int unknowns, int linear) = (components * space.Element.NodeCount, components * (space.Mesh.Dimension + 1));
        (fullSize, linearSize) = (unknowns * unknowns, space.Degree == 1 ? 0 : linear * linear);
        (stride, chunks) = (fullSize + linearSize + space.Element.NodeCount, new double[CellChunks.Count(space.Mesh)][]);
    }

    /// <summary>The number of cells that have a matrix.</summary>
    public int Count { get; }

    public double Bytes => 8.0 * Count * stride;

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

        int count = 0;
        for (int root = 0, cell = 0, inChunk = 0; root < mesh.Coarse.CellCount; root++)
        {
            for (bool isStraight = CellMap.Of(mesh.Coarse, root) is null; cell < mesh.FirstCells[root + 1]; cell++)
            {
                inChunk = cell % CellChunks.Size == 0 ? 0 : inChunk;
                slots[cell] = isStraight && slots[cell] == 0 && form.IsScalar(cell) ? Plain : inChunk++;
                count += slots[cell] == Plain ? 0 : 1;
            }
        }

        return count == 0 ? null : new CellMatrices(form, space, slots, count);
    }

    public void Integrate(Form form, CancellationToken cancellationToken)
    {
        CellChunks.For(space.Mesh, () => new CellIntegrals(form, space.Element), Fill, cancellationToken);

        void Fill(CellIntegrals integrals, CellChunk chunk)
        {
            Span<int> own = slots.AsSpan(chunk.Start..chunk.End);
            chunks[chunk.Number] = LargeArray.Uninitialized<double>(checked((own.Length - own.Count(Plain)) * stride));
            for (int cell = chunk.Start; cell < chunk.End; cell++)
            {
                if (Has(cell))
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    Span<double> all = Of(cell);
                    integrals.Integrate(cell, all[..fullSize], all.Slice(fullSize, linearSize), all[(fullSize + linearSize)..]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int cell) => slots[cell] != Plain;

    /// <summary>One square block for each pair of components, for the space's basis or for the linear functions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Blocks(int cell, bool isLinear) => Of(cell)[(isLinear && linearSize > 0 ? fullSize : 0)..];

    /// <summary>What the matrix makes of the constant 1 in one component: ∫ c φ + ∮ H φ.</summary>
    public ReadOnlySpan<double> Absorption(int cell) => Of(cell)[(fullSize + linearSize)..];

    /// <summary>The sums of the rows of the matrix of the linear functions, for one component.</summary>
    public double[] LinearRowSums()
    {
        (Mesh mesh, double[] hats) = (space.Mesh, SolverBasis.Of(space.Element).Hats);
        double[] sums = LargeArray.Zeroed<double>(mesh.VertexCount);
        Span<double> own = stackalloc double[mesh.Dimension + 1];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            if (Has(cell))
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
        Span<double> differences = stackalloc double[one.Length];
        for (int cell = 0, size = one.Length; cell < slots.Length; cell++)
        {
            ReadOnlySpan<int> nodes = space.CellNodes(cell);
            for (int b = 0; b < components && Has(cell); b++)
            {
                double constant = x[components * nodes[0] + b];
                ReadOnlySpan<double> blocks = Of(cell), absorption = Absorption(cell);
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
                            Spans.Dot(differences, blocks[(((a * components + b) * size + node) * size)..]);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Of(int cell) => chunks[cell / CellChunks.Size].AsSpan(slots[cell] * stride, stride);
}
