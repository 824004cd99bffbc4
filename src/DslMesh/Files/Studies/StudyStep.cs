namespace DslMesh;

/// <summary>
/// One solution of a <see cref="ConvergenceStudy"/>. An order is −d·Δln(error)/Δln(cells) against the step before, so the
/// degree is optimal for H¹. It is null at the first step, between equal numbers of cells, and where an error is 0.
/// </summary>
/// <param name="Name">Its file, or the name that it was given.</param>
/// <param name="Cells">Its number of cells.</param>
/// <param name="Degree">Its degree.</param>
/// <param name="Error">Its error.</param>
/// <param name="L2Order">The observed order of the L² norm.</param>
/// <param name="H1Order">The observed order of the H¹ seminorm.</param>
public sealed record StudyStep(string Name, int Cells, int Degree, ErrorNorms Error, double? L2Order, double? H1Order);
