using System.Reflection;

namespace DslMesh.Generator.Tests;

/// <summary>Compiles seeded random formulas. DSLMESH_FORMULAS sets how many, for a longer search.</summary>
public class RandomFormulaTests
{
    private static readonly int Count =
        int.TryParse(Environment.GetEnvironmentVariable("DSLMESH_FORMULAS"), out int count) ? count : 24;

    private static readonly Lazy<Assembly> Compiled = new(() => new Build(
        [.. Enumerable.Range(0, Count)
            .Select(seed => "using DslMesh; using DslMesh.Generator.Tests;\n" + new RandomFormula(seed).Source($"F{seed}"))])
            .Load());

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Count)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ValuesDerivativesAndBoundsHold(int seed)
    {
        var formula = new RandomFormula(seed);
        var u = (IDecomposition)Activator.CreateInstance(
            Compiled.Value.GetType($"Plain.F{seed}")!, formula.Parameter, formula.Frame)!;
        MethodInfo twins = Compiled.Value.GetType($"Twins.F{seed}")!.GetMethod("Parts")!;
        foreach (double r in (double[])[0.01, 0.45])
        {
            double[] largest = new double[Taylor.Degree + 1];
            for (int sample = 0; sample < 200; sample++)
            {
                Point direction = formula.NextPoint(), p = formula.Frame.Center + (r / direction.Length * direction);
                Taylor[] coordinates = Coordinates(p, formula);
                var parts = (Taylor[])twins.Invoke(null, [formula.Parameter, .. coordinates])!;
                largest = [.. largest.Select((before, order) => Math.Max(before, parts[0].Norm(order)))];

                // A term's size is that of its first derivatives too: its value may pass through 0.
                double size = 1 + parts.Sum(part => part.Norm(0) + (r * part.Norm(1)) + (r * r * part.Norm(2)));
                double[] plain = [.. coordinates.Select(coordinate => coordinate.Value)];
                double own = Call(u, "Singular", plain[..(3 * u.Dimension)])
                    + Call(u, "Regular", [.. ((double[])[p.X, p.Y, p.Z]).Take(u.Dimension)]);
                Assert.Equal(own, u.Value(p), 1e-13 * size);
                Assert.InRange((u.Gradient(p) - parts[0].Gradient - parts[1].Gradient).Length, 0, 1e-12 * size / r);
                Assert.Equal(parts[0].Laplacian + parts[1].Laplacian, u.Laplacian(p), 1e-10 * size / (r * r));
                Point bent = (u.Hessian(p) * direction) - ((parts[0] + parts[1]).Hessian * direction);
                Assert.InRange(bent.Length, 0, 1e-10 * size / (r * r));
            }

            for (int order = 0; order <= Taylor.Degree; order++)
            {
                // The samples' distances are r only up to the rounding of their absolute coordinates.
                Assert.InRange(u.Terms.Sum(term => term.Bound(order, r)), largest[order] * (1 - 1e-10), double.MaxValue);
            }
        }
    }

    private static double Call(IDecomposition u, string method, double[] arguments) =>
        (double)u.GetType().GetMethod(method)!.Invoke(u, [.. arguments.Cast<object>()])!;

    /// <summary>In the order of <see cref="RandomFormula.Coordinates"/>.</summary>
    private static Taylor[] Coordinates(Point p, RandomFormula formula)
    {
        (Point center, Point m, Point n) = (formula.Frame.Center, formula.Frame.Meridian, formula.Frame.Axis);
        Taylor x = Taylor.Coordinate(0, p.X), y = Taylor.Coordinate(1, p.Y),
            z = formula.Dimension == 3 ? Taylor.Coordinate(2, p.Z) : 0;
        Taylor dx = x - center.X, dy = y - center.Y, dz = z - center.Z, r = Taylor.Sqrt((dx * dx) + (dy * dy) + (dz * dz));
        Taylor a = Along(m), b = Along(new((n.Y * m.Z) - (n.Z * m.Y), (n.Z * m.X) - (n.X * m.Z), (n.X * m.Y) - (n.Y * m.X)));
        Taylor theta = Taylor.Angle(b, a), phi = Taylor.Angle(Taylor.Sqrt((a * a) + (b * b)), Along(n));
        return [r, theta < 0 ? theta + (2 * Math.PI) : theta, dx / r, dy / r, x, y, phi, dz / r, z];

        Taylor Along(Point axis) => (dx * axis.X) + (dy * axis.Y) + (dz * axis.Z);
    }
}
