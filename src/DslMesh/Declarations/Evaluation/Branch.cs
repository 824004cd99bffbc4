using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>A formula, with what a cell has decided for it.</summary>
/// <param name="Formula">The formula.</param>
/// <param name="Center">The point from which it measures offsets.</param>
/// <param name="Theta">Theta lies within π of this; NaN for [0, 2π).</param>
/// <param name="Biases">
/// For each break +∞ if its comparison holds, −∞ if it does not, and 0 if each point decides; null for all 0.
/// </param>
internal sealed record Branch(Formula Formula, Point Center, double Theta = double.NaN, double[]? Biases = null);
