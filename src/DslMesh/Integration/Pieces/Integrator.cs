using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The one integrator for anything that holds u. A cell at a singular point is peeled in shells, each half as far from the point
/// as the last. Cells and shells are cut until they are as small as the features of u there, and then climb the
/// <see cref="RuleLadder{TDim}"/>; or they go to those who have better rules for them: <see cref="LinePieces{TDim}"/>,
/// <see cref="BreakPieces{TDim}"/> and <see cref="RingPieces{TDim}"/>.
/// </summary>
internal sealed partial class Integrator<TDim>
    where TDim : struct, IDimension
{
    private const int ShellsAtOnce = 8;

    /// <summary>Nearer than this, a gradient could overflow.</summary>
    private const double SmallestRadius = 1e-270;

    private readonly Integrand<TDim> integrand;
    private readonly PieceFields layout;
    private readonly RuleLadder<TDim> ladder;
    private readonly LinePieces<TDim>? lines;
    private readonly BreakPieces<TDim>? breaks;
    private readonly RingPieces<TDim>? rings;
    private readonly Squares[] shells = new Squares[1 + ShellsAtOnce];
    private readonly bool isSingular;

    public Integrator(Integrand<TDim> integrand, FunctionScales scales, CancellationToken cancellationToken)
    {
        (this.integrand, layout, Features) = (integrand, integrand.Fields, new NearFeatures(scales));
        isSingular = scales.IsSingular;
        ladder = new RuleLadder<TDim>(integrand, shells, cancellationToken);
        lines = scales.Lines.Length == 0 ? null : new(integrand, scales.Lines, shells, cancellationToken);
        breaks = scales.HasBreaks && scales.HasHiddenSingularity ? new(integrand, shells, cancellationToken) : null;
        rings = TDim.Value == 3 && !Features.IsEmpty && !scales.HasHiddenSingularity && !layout.IsBulged
            ? new(integrand, Features, shells, cancellationToken)
            : null;
    }

    public NearFeatures Features { get; }

    /// <summary>Whether u may be singular at a break.</summary>
    public bool FollowsBreaks => breaks is not null;

    /// <summary>The mask of the corners of a cell that are singular points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Apexes(SingularVertices singular, ReadOnlySpan<int> vertices)
    {
        int apexes = 0;
        for (int corner = 0; corner <= TDim.Value; corner++)
        {
            apexes |= singular.IsSingular(vertices[corner]) ? 1 << corner : 0;
        }

        return apexes;
    }

    /// <summary>Adds a cell. The integrand has all of its integrals after <see cref="Run"/>.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="fields">Its <see cref="PieceFields"/>.</param>
    /// <param name="apexes">The mask of its corners that are singular points.</param>
    /// <param name="places">Where those corners are, exactly.</param>
    public void Add(in Piece cell, ReadOnlySpan<double> fields, int apexes, in Simplex places)
    {
        if (rings is not null)
        {
            integrand.BeginCell();
        }

        cutsLeft = integrand.IsRough ? MostRoughCuts : MostCuts;
        if (apexes == 0)
        {
            Resolve(cell, fields);
        }
        else
        {
            Separate(cell, fields, apexes, places);
        }
    }

    /// <summary>The same for a cell of a mesh, which has the given vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in Piece cell, ReadOnlySpan<double> fields, MeshFormulas formulas, ReadOnlySpan<int> vertices)
    {
        int apexes = Apexes(formulas.Singular, vertices);
        Simplex places = default;
        for (int corner = 0; apexes >> corner > 0; corner++)
        {
            places[corner] = ((apexes >> corner) & 1) == 0 ? default : formulas.Singular.Home(vertices[corner]);
        }

        Add(cell, fields, apexes, places);
    }

    /// <summary>Whether a singular break may clip a cell of a formula, unseen by the points of a rule.</summary>
    public bool MayBeClipped(LocalFormula formula) => FollowsBreaks && formula.HasInnerBreak;

    public void Run()
    {
        Flush();
        Features.Forget();
    }

    /// <summary>Cuts a piece until each part has one singular corner.</summary>
    private void Separate(in Piece piece, ReadOnlySpan<double> fields, int apexes, in Simplex places)
    {
        int a = int.TrailingZeroCount(apexes), b = int.Log2(apexes);
        if (a == b)
        {
            Peel(piece, fields, a, places[a]);
            return;
        }

        double[] half = layout.Borrow();
        Separate(layout.Half(piece, a, b, fields, half), half, apexes & ~(1 << b), places);
        Separate(layout.Half(piece, b, a, fields, half), half, apexes & ~(1 << a), places);
        layout.Return(half);
    }

    private void Peel(Piece core, ReadOnlySpan<double> fields, int apex, Point place)
    {
        Point tip = core.Corners[apex];
        for (int corner = 0; corner <= TDim.Value; corner++)
        {
            core.Corners[corner] -= tip;
        }

        (core.Home, core.Shift) = (place, default);
        double[] inner = layout.Borrow(), spare = layout.Borrow();
        fields.CopyTo(inner);
        Squares total = default;
        for (bool isDone = false; !isDone;)
        {
            // The last shells can speak for the core only if no feature lies among them or further in.
            bool isPlain = false;
            Array.Clear(shells);
            for (int shell = 1; shell <= ShellsAtOnce; shell++)
            {
                isPlain = shell == 3 ? IsResolved(core, inner, isCore: true) : isPlain;
                (core.Shell, core.Cuts) = (shell, 6);
                for (int corner = 0; corner <= TDim.Value; corner++)
                {
                    if (corner != apex)
                    {
                        Resolve(layout.Half(core, corner, apex, inner, spare), spare);
                        core = layout.Half(core, apex, corner, inner, spare);
                        (inner, spare) = (spare, inner);
                    }
                }
            }

            Flush();
            for (int shell = 1; shell <= ShellsAtOnce; shell++)
            {
                total += shells[shell];
            }

            bool isLast = core.Corners.Extent(TDim.Value) < SmallestRadius;
            isDone = (isPlain || isLast) && integrand.TryFinish(core, shells.AsSpan(1), total, isLast);
        }

        layout.Return(inner);
        layout.Return(spare);
    }

    private void Flush()
    {
        ladder.Run();
        lines?.Run();
        breaks?.Run();
        rings?.Run();
    }
}
