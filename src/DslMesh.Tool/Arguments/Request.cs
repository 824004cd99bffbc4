namespace DslMesh.Tool;

/// <summary>A number for a group, which goes by its name or its number.</summary>
internal sealed record GroupValue(string Group, double Value);

/// <summary>A singular point as the user gave it.</summary>
internal sealed record GivenPoint(string Text, int Dimension, Point Position, double Gamma);

/// <summary>The command line, parsed. What a verb does not take is null, 0 or empty.</summary>
internal sealed record Request(
    string Verb, string Input, string? Output, string? Report, bool Json, int Degree, int Cells, GivenPoint[] Points,
    string[] Neumann, GroupValue[] Coefficients, GroupValue[] Dirichlet, double Source)
{
    public bool Grades => Output is not null;

    public bool Solves => Verb == "solve";
}
