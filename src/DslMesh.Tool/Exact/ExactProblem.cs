namespace DslMesh.Tool;

/// <summary>The solution of a ready problem, given as NAME or NAME:PARAMETERS.</summary>
internal sealed class ExactProblem(string text, ReadyProblem problem) : ExactRequest
{
    public override ReadyProblem Ready => problem;

    protected override string CutAdvice => $"This mesh is not the domain of {text}; the name in place of a mesh gives that.";

    /// <summary>Null if the text names no ready problem.</summary>
    /// <param name="option">What the text was given for, to name it in an error.</param>
    /// <param name="text">As the user typed it.</param>
    /// <exception cref="UsageException">The parameters are wrong.</exception>
    public static ExactProblem? Find(string option, string text)
    {
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        if (!ReadyProblems.Names.Contains(parts[0], StringComparer.OrdinalIgnoreCase))
        {
            return null;
        }

        double[] parameters =
            parts is [_, var list] ? FormulaValue.Constants(option, list, "numbers after the colon", 1, 2, 3, 4) : [];
        try
        {
            return new(text, ReadyProblems.Named(parts[0], parameters));
        }
        catch (ArgumentException failure)
        {
            throw new UsageException($"{option} {text}: {failure.Message.Split(" (Parameter")[0]}");
        }
    }

    /// <summary>The problem whose domain stands for a mesh of this name. A file of that name comes first.</summary>
    public static ReadyProblem? InPlaceOf(string path) =>
        System.IO.File.Exists(FilePaths.ToOpen(path)) ? null : Find("The mesh", path)?.Ready;

    public override IReadOnlyList<IDecomposition> LoadComponents(int? dimension, Action<string> notice)
    {
        if (dimension is { } given && given != problem.Domain.Dimension)
        {
            throw new UsageException($"--exact {text} is {problem.Domain.Dimension}D, but the dimension is {given}.");
        }

        // Unlike the scalar solutions, a displacement depends on the material, which --material does not change.
        if (problem is ReadyElasticProblem)
        {
            notice($"u is {problem.Description}.");
        }

        return problem.Components;
    }

    public override string ToString() => text;
}
