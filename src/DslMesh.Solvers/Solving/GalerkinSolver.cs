using System.Diagnostics;

namespace DslMesh;

/// <summary>Assembles a problem and solves it.</summary>
internal static class GalerkinSolver
{
    private const double AssemblyShare = 0.3;
    private const double LargestContrast = 1e12;

    /// <param name="form">The equation.</param>
    /// <param name="space">The space.</param>
    /// <param name="start">The nodal values of each component to start from, which are overwritten; or null.</param>
    /// <param name="enough">An algebraic error that serves the caller, in place of the default.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static (LagrangeFunction[] Solution, SolveReport Report) Solve(
        Form form, LagrangeSpace space, double[][]? start, double? enough,
        IProgress<double>? progress, CancellationToken cancellationToken)
    {
        long began = Stopwatch.GetTimestamp();
        CheckContrast(form);
        form.Notes.AddRange(space.Degree < form.LeastDegree ? [form.LowDegreeNote] : []);
        double tolerance = enough ?? DefaultTolerance(form, space.Degree);
        var system = LinearSystem.Assemble(form, space, tolerance, cancellationToken);
        TimeSpan assemblyTime = Stopwatch.GetElapsedTime(began);
        progress?.Report(AssemblyShare);

        Multigrid multigrid = Hierarchy.Of(system, cancellationToken);
        double[] unknowns = StartVector(system, start, cancellationToken);
        var iteration = new Iteration(system, multigrid, unknowns, form.Limits.Tolerance ?? tolerance);
        iteration.Run(ProgressPart.Of(progress, AssemblyShare, 1), cancellationToken);
        double[][] components = NodalValues(system, unknowns, cancellationToken);
        system.Loose?.Centre(components);
        progress?.Report(1);
        return ([.. components.Select(values => new LagrangeFunction(space, values))], new SolveReport
        {
            Unknowns = system.Matrix.FreeCount,
            Levels = iteration.Levels,
            Iterations = iteration.Count,
            AlgebraicError = iteration.RelativeError,
            AssemblyTime = assemblyTime,
            SolveTime = Stopwatch.GetElapsedTime(began) - assemblyTime,
            Notes = [.. form.Notes],
        });
    }

    /// <summary>One solve for a user, who gets no estimate and so must hear of unresolved points here.</summary>
    public static LagrangeFunction[] Solve(
        Form form, LagrangeSpace space, out SolveReport report, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        (LagrangeFunction[] solution, report) = Solve(form, space, null, null, progress, cancellationToken);
        report =
            report with { Notes = [.. report.Notes, .. UnresolvedTips.AddTo(null, form, solution, cancellationToken).Notes] };
        return solution;
    }

    private static void CheckContrast(Form form)
    {
        if (form.Contrast > LargestContrast * (1 + 1e-9))
        {
            throw new ArgumentException(
                Invariant($"{form.Words.Stiffness} varies by a factor of {form.Contrast:G3}; the limit is {LargestContrast:G3}. ")
                + "Lessen the contrast, or put a boundary condition in place of the extreme material.");
        }
    }

    /// <summary>
    /// Far below N^(−p/d)/p!, the relative error of a smooth function on the best mesh. The energy norm sees an error where a is
    /// least by the root of the contrast less than elsewhere.
    /// </summary>
    private static double DefaultTolerance(Form form, int degree)
    {
        double best = Math.Pow(form.Mesh.CellCount, -(double)degree / form.Mesh.Dimension);
        for (int factor = 2; factor <= degree; factor++)
        {
            best /= factor;
        }

        return Math.Max(1e-14, Math.Min(1e-10, 1e-3 * best) / Math.Sqrt(form.Contrast));
    }

    private static double[] StartVector(LinearSystem system, double[][]? start, CancellationToken cancellationToken)
    {
        (LagrangeSpace space, Constraints constraints, int components) =
            (system.Space, system.Constraints, system.Form.Components);
        double[] unknowns = components == 1 ? [] : LargeArray.Uninitialized<double>(components * space.NodeCount);
        for (int a = 0; a < components; a++)
        {
            double[] nodal = start?[a] ?? LargeArray.Zeroed<double>(space.NodeCount);
            Shift(start?[a], -constraints.Offset);
            constraints.Impose(a, nodal, constraints.Offset);
            if (start is null)
            {
                constraints.Continue(space.Mesh, a, nodal);
            }

            double[] own = SolverBasis.Of(space.Element).FromNodal(space, nodal, cancellationToken);
            unknowns = components == 1 ? own : unknowns;
            for (int node = 0; components > 1 && node < own.Length; node++)
            {
                unknowns[components * node + a] = own[node];
            }
        }

        if (start is null && system.Linear is var (embedding, _))
        {
            double[] linear = LargeArray.Zeroed<double>(unknowns.Length);
            embedding.Prolong(unknowns, linear);
            for (int i = components * space.Mesh.VertexCount; i < unknowns.Length; i++)
            {
                unknowns[i] = constraints.IsFixed[i] ? unknowns[i] : linear[i];
            }
        }

        return unknowns;
    }

    private static double[][] NodalValues(LinearSystem system, double[] unknowns, CancellationToken cancellationToken)
    {
        double[][] components = new double[system.Form.Components][];
        for (int a = 0; a < components.Length; a++)
        {
            double[] own = components.Length == 1 ? unknowns : LargeArray.Uninitialized<double>(system.Space.NodeCount);
            for (int node = 0; components.Length > 1 && node < own.Length; node++)
            {
                own[node] = unknowns[components.Length * node + a];
            }

            components[a] = SolverBasis.Of(system.Space.Element).ToNodal(system.Space, own, cancellationToken);
            Shift(components[a], system.Constraints.Offset);
            system.Constraints.Impose(a, components[a], 0);
        }

        return components;
    }

    private static void Shift(Span<double> values, double by)
    {
        foreach (ref double value in by == 0 ? [] : values)
        {
            value += by;
        }
    }
}
