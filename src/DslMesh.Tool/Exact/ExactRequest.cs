namespace DslMesh.Tool;

/// <summary>The exact solution as the user gave it. It becomes a decomposition once the dimension is known.</summary>
internal abstract class ExactRequest
{
    /// <summary>The C# file, which is an input that no output may replace; null for a text.</summary>
    public virtual string? File => null;

    /// <summary>The ready problem that u solves, if it was given by name.</summary>
    public virtual ReadyProblem? Ready => null;

    /// <summary>What to do about a cut through a cell. Null where the library's advice holds, which is for C#.</summary>
    protected virtual string? CutAdvice => null;

    /// <summary>The library's message, with advice that the user of the command can follow.</summary>
    public string Reworded(string message) =>
        CutAdvice is { } advice && message.IndexOf("Lay the cut ", StringComparison.Ordinal) is >= 0 and var start
            ? message[..start] + advice
            : message;

    /// <summary>One decomposition for a scalar, and one for each dimension for a vector.</summary>
    /// <param name="dimension">That of the mesh; null to take the least that u allows.</param>
    /// <param name="notice">Takes remarks on the formula.</param>
    public abstract IReadOnlyList<IDecomposition> LoadComponents(int? dimension, Action<string> notice);
}

/// <summary>A text formula, with its frame.</summary>
internal sealed class ExactText(TextFormula formula, double[]? at, double[]? axis, double direction, double cut) : ExactRequest
{
    protected override string CutAdvice =>
        "Lay the cut outside the domain, along a slit or along sides of cells, with --cut or --direction.";

    public override IReadOnlyList<IDecomposition> LoadComponents(int? dimension, Action<string> notice)
    {
        int d = dimension ?? (at?.Length == 3 || axis is not null || formula.Count == 3 ? 3 : formula.LeastDimension);
        string? fault = at is not null && at.Length != d ? $"--at has {at.Length} coordinates"
            : axis is not null && d == 2 ? "--axis belongs to 3D"
            : formula.Count != 1 && formula.Count != d ? $"--exact is a vector of {formula.Count} components"
            : null;
        if (fault is not null)
        {
            throw new UsageException($"{fault}, but the dimension is {d}.");
        }

        Point center = at is null ? default : new(at[0], at[1], at.ElementAtOrDefault(2));
        Frame frame = axis is null
            ? new Frame(center, direction)
            : new Frame(center, new Point(axis[0], axis[1], axis[2])).TurnedBy(direction);
        List<string> notices = [];
        IDecomposition[] components = FormulaValue.WithCaret("--exact", () =>
            Enumerable.Range(0, formula.Count).Select(i => formula[i].ToDecomposition(d, frame, cut, notices.Add)).ToArray());
        notices.Distinct().ToList().ForEach(notice);
        return components;
    }

    public override string ToString() => formula.ToString();
}
