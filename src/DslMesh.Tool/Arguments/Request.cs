namespace DslMesh.Tool;

/// <summary>The command line of a <see cref="MeshVerb"/>, parsed. What a verb does not take is null or 0.</summary>
internal sealed record Request(string Verb, string Input, string? Report, ProblemRequest Problem)
{
    /// <summary>The ready problem that <see cref="Input"/> names, whose domain is the mesh; null for a file.</summary>
    public ReadyProblem? Ready { get; init; }

    public string? Output { get; init; }

    public MshFormat Format { get; init; }

    /// <summary>The order of the elements in the file.</summary>
    public int Order { get; init; } = 1;

    public int Degree { get; init; }

    public int Cells { get; init; }

    public double? Tolerance { get; init; }

    public bool IsRedGreen { get; init; }

    public int? MaxUnknowns { get; init; }

    public GivenPlace[] Probes { get; init; } = [];

    public bool Intensities { get; init; }

    /// <summary>Whether edges in 3D get bisection alone, and no layers.</summary>
    public bool Isotropic { get; init; }

    /// <summary>The function to grade for, in place of the problem's singular points.</summary>
    public ExactRequest? Exact { get; init; }

    public bool Grades => Verb != "info";

    public bool Solves => Verb is "solve" or "elastic";
}
