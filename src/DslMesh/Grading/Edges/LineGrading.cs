namespace DslMesh;

/// <summary>Grades for a known u, with layers along those of its singular lines that follow edges of the mesh.</summary>
internal sealed class LineGrading
{
    /// <summary>A vertex may miss a line by this part of the domain, since files round their coordinates.</summary>
    private const double Slack = 1e-9;

    /// <summary>The error is to lie between the first of these parts of a tolerance and the whole.</summary>
    private const double Lowest = 0.8, Aim = 0.9;

    private const int MostTrials = 14, FirstCells = 1000, MostGrowth = 30;

    private readonly MeshFormulas formulas;
    private readonly SingularEdge[] lines;
    private readonly Corner[] corners;
    private readonly GreedySettings settings;
    private readonly LineErrors errors;

    private LineGrading(MeshFormulas formulas, SingularEdge[] lines, GreedySettings settings)
    {
        (this.formulas, this.lines, this.settings) = (formulas, lines, settings);
        corners = [.. formulas.Singular.Positions.Zip(formulas.Gammas, (position, gamma) => new Corner(position, gamma))];
        errors = new LineErrors(formulas, lines, corners, settings);
    }

    /// <summary>Null if u has no line that is worth layers and can have them.</summary>
    public static LineGrading? Of(MeshFormulas formulas, GreedySettings settings, Action<string>? notice)
    {
        List<SingularEdge> lines = [];
        foreach (ISingularTerm term in formulas.Sources.SelectMany(u => u.Terms).Where(term => term.Axis is not null))
        {
            SingularEdge[] pieces = term.Gamma < SingularSet.WeakestEdge ? Pieces(formulas.Mesh, term) : [];
            lines.AddRange(pieces);
            if (pieces.Length == 0 && term.Gamma < SingularSet.WeakestEdge)
            {
                notice?.Invoke($"No edge of the mesh lies on the singular line through {term.Center} along {term.Axis}, "
                    + "so it gets no layers. If it meets the domain, embed it in the geometry and mesh that again.");
            }
        }

        return lines.Count == 0 ? null : new LineGrading(formulas, [.. lines], settings);
    }

    public Mesh ToCellCount(int cells, Action<string>? notice) => ToCellCount(cells, settings, notice);

    /// <summary>Seeks the number of cells by the exact error.</summary>
    public Mesh ToTolerance(double tolerance, Action<string>? notice)
    {
        (Mesh? best, List<string> notices, double rate) = (null, [], settings.Degree / 3.0);
        (int low, double atLow, int high) = (formulas.Mesh.CellCount, ErrorOn(formulas.Mesh), int.MaxValue);
        if (atLow <= tolerance)
        {
            return formulas.Mesh;
        }

        double cells = Math.Min(Math.Max(FirstCells, 4.0 * low), low * Math.Pow(atLow / (Aim * tolerance), 1 / rate));
        for (int trial = 0; trial < MostTrials && high > 1.02 * low + 1; trial++)
        {
            double between = high == int.MaxValue ? low + 1 : Math.Sqrt((double)low * high);
            int count = (int)(cells > low + 1 && cells < high ? cells : between);
            List<string> own = [];
            Mesh mesh = ToCellCount(count, settings with { Progress = null }, own.Add);
            double error = ErrorOn(mesh), wanted = count * Math.Pow(error / (Aim * tolerance), 1 / rate);
            if (error <= tolerance)
            {
                (best, notices, high) = (mesh, own, error >= Lowest * tolerance ? 0 : count);
            }
            else if (best is null && count >= FirstCells && wanted > MeshLimits.MaxCells)
            {
                throw Refusal(Invariant($"it would take about {wanted:G2} cells. Raise it, or the degree"));
            }
            else if (best is null && low >= FirstCells && count > 4 * low && error > Lowest * atLow)
            {
                throw Refusal(Invariant($"the error stays near {error:G2}, since the layers can be no thinner"));
            }
            else
            {
                (low, atLow) = (count, error);
            }

            cells = Math.Min(Math.Min(wanted, MeshLimits.MaxCells), (double)MostGrowth * count);
            settings.Progress?.Report(1 - Math.Pow(0.7, trial + 1));
        }

        notices.ForEach(text => notice?.Invoke(text));
        settings.Progress?.Report(1);
        return best ?? throw Refusal(Invariant($"the error stops falling at {atLow:G2}"));

        ArgumentException Refusal(string reason) =>
            new(Invariant($"The tolerance {tolerance} cannot be reached: {reason}."), nameof(tolerance));
    }

    private static SingularEdge[] Pieces(Mesh mesh, ISingularTerm term)
    {
        (Point along, double slack) = (term.Axis!.Value.Unit, Slack * (mesh.Coarse.Bounds.High - mesh.Coarse.Bounds.Low).Length);
        bool[] isOn = [.. Enumerable.Range(0, mesh.VertexCount)
            .Select(vertex => Point.Cross(mesh.VertexFrom(vertex, term.Center), along).Length <= slack)];
        HashSet<(int, int)> pairs = [];
        for (int at = 0; at < mesh.Cells.Length; at++)
        {
            for (int other = at + 1; isOn[mesh.Cells[at]] && other % 4 != 0; other++)
            {
                pairs.UnionWith(isOn[mesh.Cells[other]] ? [EdgePieces.Pair(mesh.Cells[at], mesh.Cells[other])] : []);
            }
        }

        return [.. pairs.Select(pair => (Start: mesh.Vertex(pair.Item1), End: mesh.Vertex(pair.Item2)))
            .Where(piece => (piece.End - piece.Start).Length > 100 * slack)
            .Select(piece => new SingularEdge(piece.Start, piece.End, term.Gamma))];
    }

    private Mesh ToCellCount(int cells, GreedySettings own, Action<string>? notice) =>
        new EdgeGrading(SingularSet.Of(formulas.Mesh, corners, lines), errors, cells, own).Layered(notice)
        ?? Greedy<Dim3>.ToCellCount(formulas.Mesh, new TrueErrors<Dim3>(formulas, own, withValues: false), cells, own);

    private double ErrorOn(Mesh mesh)
    {
        CancellationToken token = settings.CancellationToken;
        var space = new LagrangeSpace(mesh, settings.Degree, token);
        return formulas.Sources.Aggregate(
            0.0, (sum, u) => double.Hypot(sum, space.Interpolate(u, null, token).ErrorTo(u, null, token).H1));
    }
}
