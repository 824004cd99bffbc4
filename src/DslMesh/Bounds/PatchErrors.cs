using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Bounds the error on one patch in each lane: it starts from minus uh, and the parts of u join in turn.</summary>
internal sealed unsafe class PatchErrors<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>An error above this share of a polynomial is no mere rounding, and may shrink with the patch.</summary>
    private const double MostRounding = 1e-10;

    private readonly LagrangeFunction interpolant;
    private readonly MeshFormulas formulas;
    private readonly Mesh mesh;
    private readonly ReferenceIntegrals integrals;
    private readonly Monomials monomials;
    private readonly PatchLanes<T> patches;
    private readonly PatchNorms<T> norms;
    private readonly ModelArithmetic<T> arithmetic;
    private readonly Restriction<T> restriction;
    private readonly Simplex whole;
    private readonly int nodes;
    private readonly T* values, terms, results;
    private TaylorModel<T> model;
    private T remainder, rounding, slope, partOrder, partRemainder, partRounding;
    private int root;

    public PatchErrors(BoundedInterpolant problem)
    {
        (interpolant, formulas, mesh) = (problem.Interpolant, problem.Formulas, problem.Formulas.Mesh);
        (integrals, monomials, nodes) = (problem.Integrals, problem.Integrals.Monomials, interpolant.Space.Element.NodeCount);
        (patches, whole) = (new(mesh.Dimension), Patch.WholeCell(mesh.Dimension).Corners);
        (norms, restriction) = (new(patches, integrals), new(patches, monomials));
        arithmetic = new(patches, monomials, problem.RegisterCount);
        values = patches.Arena.Take(nodes);
        terms = patches.Arena.Take(monomials.Count);
        results = patches.Arena.Take(3);
    }

    /// <summary>The L² norm of the remainder of the part that was last modelled.</summary>
    public T PartRemainder
    {
        [MethodImpl(Lanes.Inline)]
        get => norms.Weight * partRemainder;
    }

    /// <summary>A result of <see cref="Finish"/>.</summary>
    public PatchError this[int lane]
    {
        [MethodImpl(Lanes.Inline)]
        get => new(Lane.At(results, lane), Lane.At(results + 1, lane), Lane.At(results + 2, lane));
    }

    /// <summary>Starts on whole cells. The last fills the lanes that are left.</summary>
    [MethodImpl(Lanes.Compiled)]
    public void Start(ReadOnlySpan<int> cells)
    {
        (int[] table, double[] nodal) = (interpolant.Space.Numbering.CellNodes, interpolant.NodalValues);
        for (int lane = 0; lane < T.Count; lane++)
        {
            int cell = cells[Math.Min(lane, cells.Length - 1)];
            bool hasInnerBreak = Locate(cell, out Point origin, out Simplex corners);
            patches.SetCell(lane, origin, corners, hasInnerBreak);
            patches.SetPatch(lane, whole);
            ReadOnlySpan<int> own = table.AsSpan(cell * nodes, nodes);
            for (int node = 0; node < own.Length; node++)
            {
                Lane.At(values + node, lane) = nodal[own[node]];
            }
        }

        Prepare();
        rounding = norms.Steepest * integrals.Basis.Negate(values, terms);
        for (int i = nodes; i < monomials.Count; i++)
        {
            terms[i] = 0;
        }
    }

    /// <summary>Copies a lane's polynomial.</summary>
    public void Save(int lane, Span<double> polynomial)
    {
        for (int i = 1; i < polynomial.Length; i++)
        {
            polynomial[i] = Lane.At(terms + i, lane);
        }
    }

    /// <summary>Makes the following patches those of one cell, on which they start from a saved polynomial.</summary>
    [MethodImpl(Lanes.Compiled)]
    public void Enter(int cell, ReadOnlySpan<double> polynomial, out Simplex corners)
    {
        bool hasInnerBreak = Locate(cell, out Point origin, out corners);
        for (int lane = 0; lane < T.Count; lane++)
        {
            patches.SetCell(lane, origin, corners, hasInnerBreak);
        }

        restriction.Set(polynomial);
    }

    /// <summary>Starts on patches of that cell. The last fills the lanes that are left.</summary>
    [MethodImpl(Lanes.Compiled)]
    public void Start(ReadOnlySpan<Patch> some)
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            patches.SetPatch(lane, some[Math.Min(lane, some.Length - 1)].Corners);
        }

        Prepare();
        rounding = norms.Steepest * restriction.WriteTo(terms);
    }

    /// <summary>
    /// Finds the model of a part, unless it is 0 in all lanes. Near a singular point or a steep front, fewer terms leave a
    /// smaller remainder.
    /// </summary>
    [MethodImpl(Lanes.Compiled)]
    public bool TryModel(BoundedPart part)
    {
        // A break may run through a cell if u has continuous derivatives of this order there.
        const int OrderAcrossBreak = 2;
        if (!patches.MeasureFrom(part.Frame.Center, part.Reach))
        {
            return false;
        }

        model = arithmetic.Run(part);
        T steepness = integrals.Steepness * norms.Steepest, harmless = T.Min(model.SlopeError, MostRounding * model.Slope);
        T error = steepness * (model.SlopeError - harmless), smooth = ~(*patches.HasInnerBreak & model.Straddles);
        T least = double.PositiveInfinity, best = 0, moment = 1;
        for (int n = 0; n <= Math.Min(monomials.Order, model.Degree); n++, moment *= norms.Spread)
        {
            T rest = (n + 1) * moment * model.Size(n + 1);
            rest = n == 0 ? rest : rest + error;
            T isBetter = n > OrderAcrossBreak ? smooth & (rest < least) : rest < least;
            least = T.Select(isBetter, rest, least);
            best = T.Select(isBetter, n, best);
        }

        T unknown = T.Equal(least, double.PositiveInfinity);
        partRemainder = T.Any(unknown) ? WithSlopes(part, least) : least;
        partRounding = (best > 0) & (steepness * harmless);
        partOrder = best;
        return true;
    }

    /// <summary>Adds the part that was last modelled, in some lanes.</summary>
    [MethodImpl(Lanes.Compiled)]
    public void Add(T lanes)
    {
        T size = 0;
        for (int n = 1, i = 1; n <= Math.Min(monomials.Order, model.Degree); n++)
        {
            T counts = lanes & (partOrder >= n);
            for (int end = monomials.Below(n + 1); i < end; i++)
            {
                size += T.Abs(terms[i] += counts & model.Term(i));
            }
        }

        slope += size;
        remainder += lanes & partRemainder;
        rounding += lanes & partRounding;
    }

    /// <summary>Adds parts in all lanes, and finishes.</summary>
    [MethodImpl(Lanes.Compiled)]
    public void AddAll(ReadOnlySpan<BoundedPart> parts, CancellationToken cancellationToken)
    {
        foreach (BoundedPart part in parts)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (TryModel(part))
            {
                Add(~(T)0);
            }
        }

        Finish();
    }

    [MethodImpl(Lanes.Compiled)]
    public void Finish()
    {
        T size = Outward.Floor;
        for (int i = 1; i < monomials.Count; i++)
        {
            size += T.Abs(terms[i]);
        }

        // One rounding for each sum of two parts, and one for each monomial in the integral.
        T roundings = integrals.Steepness * Interval.Ulp * norms.Steepest * T.MultiplyAdd(4 * monomials.Count, size, slope);
        T polynomial = norms.Weight * norms.Seminorm(terms, size), allowance = norms.Weight * (rounding + roundings);
        T rest = norms.Weight * remainder, isFinite = polynomial + allowance + rest < double.PositiveInfinity;
        results[0] = isFinite & polynomial;
        results[1] = T.Select(isFinite, rest, double.PositiveInfinity);
        results[2] = isFinite & allowance;
    }

    /// <returns>Whether pieces of u meet inside the cell.</returns>
    [MethodImpl(Lanes.Inline)]
    private bool Locate(int cell, out Point origin, out Simplex corners)
    {
        root = mesh.FirstCells[root] <= cell && cell < mesh.FirstCells[root + 1] ? root : mesh.CoarseCell(cell);
        ReadOnlySpan<int> vertices = mesh.Cells.AsSpan(cell * (patches.Dimension + 1), patches.Dimension + 1);
        origin = mesh.Coarse.Points[mesh.Anchors[vertices[0]]];
        if (patches.Dimension == 2)
        {
            mesh.CornersFrom<Dim2>(vertices, origin, out corners);
        }
        else
        {
            mesh.CornersFrom<Dim3>(vertices, origin, out corners);
        }

        return formulas[root].HasInnerBreak;
    }

    [MethodImpl(Lanes.Compiled)]
    private void Prepare()
    {
        patches.Prepare();
        norms.Prepare();
        remainder = slope = 0;
    }

    /// <summary>Replaces the remainders that are infinite by bounds on the part's whole gradient.</summary>
    [MethodImpl(Lanes.Compiled)]
    private T WithSlopes(BoundedPart part, T remainders)
    {
        T radii = patches.Radius;
        for (int lane = 0; lane < T.Count; lane++)
        {
            if (double.IsInfinity(Lane.At(&remainders, lane)))
            {
                (Patch patch, Simplex cell) = patches.In(lane, part.Frame.Center);
                Lane.At(&remainders, lane) = part.SlopeOn(patch, cell, Lane.At(&radii, lane));
            }
        }

        return remainders;
    }
}
