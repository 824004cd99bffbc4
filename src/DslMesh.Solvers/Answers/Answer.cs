namespace DslMesh;

/// <summary>The numbers of a solved problem, of any equation.</summary>
public abstract class Answer
{
    private protected Answer(Survey survey, AnswerOptions options)
    {
        (Survey, Energy) = (survey, survey.AddEnergy());
        List<string> notes = [.. survey.Form.Notes];
        (Corners, Notes) = (options.Intensities ? CornerReadings.Of(survey, notes.Add) : [], notes);
    }

    /// <summary>The mesh of the solution.</summary>
    public Mesh Mesh => Survey.Solution[0].Mesh;

    /// <summary>The degree of the solution.</summary>
    public int Degree => Survey.Solution[0].Space.Degree;

    /// <summary>The bilinear form at the solution: twice the stored energy.</summary>
    public Reading Energy { get; }

    /// <summary>The intensities at the singular points of a 2D mesh, the strongest first.</summary>
    public IReadOnlyList<CornerReadings> Corners { get; }

    /// <summary>Whether a tolerance was asked for, and every number is within it. If not, <see cref="Notes"/> says why.</summary>
    public bool IsWithinTolerance { get; internal set; }

    /// <summary>What limits the numbers. Show these to the user.</summary>
    public IReadOnlyList<string> Notes { get; internal set; }

    /// <summary>The solves that led to a tolerance, the last one being this answer's.</summary>
    public IReadOnlyList<AnswerStep> Steps { get; internal set; } = [];

    internal Survey Survey { get; }
}

/// <summary>One solve on the way to a tolerance.</summary>
public sealed class AnswerStep
{
    internal AnswerStep(LagrangeSpace space, SolveReport report, double energy, double estimate) =>
        (Cells, Degree, Report, Energy, Estimate) = (space.Mesh.CellCount, space.Degree, report, energy, estimate);

    /// <summary>The number of cells.</summary>
    public int Cells { get; }

    /// <summary>The polynomial degree.</summary>
    public int Degree { get; }

    /// <summary>The unknowns, the iterations and the times.</summary>
    public SolveReport Report { get; }

    /// <summary>The bilinear form at the solution.</summary>
    public double Energy { get; }

    /// <summary>The residual estimate of the error in the energy norm.</summary>
    public double Estimate { get; }

    /// <summary>The size, the energy and the estimate.</summary>
    public override string ToString() =>
        Invariant($"{Cells} cells of degree {Degree}, {Report.Unknowns} unknowns: energy {Energy}, estimate {Estimate:G3}");
}
