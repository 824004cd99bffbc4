using System.Globalization;

namespace DslMesh;

/// <summary>
/// A jump of a piecewise g. The generator compiles this file too: it looks for jumps when it knows every constant of g, and
/// leaves that to the generated code when it does not.
/// </summary>
/// <param name="Break">The comparison that changes there.</param>
/// <param name="Place">The angles, in words.</param>
/// <param name="Before">The value on one side.</param>
/// <param name="After">The value on the other.</param>
internal sealed record AngularJump(int Break, string Place, double Before, double After)
{
    private const int Steps = 96, Halvings = 48, MostBreaksInStep = 16;

    // Relative to the largest |g|. It lets through constants that were typed with seven digits.
    private const double Tolerance = 1e-6;

    /// <summary>g at a direction, with the outcome of each of its comparisons.</summary>
    public delegate double Function(double theta, double phi, bool[] sides);

    /// <summary>
    /// Follows the circle, or parallels and meridians of the sphere, and compares g on both sides of each break.
    /// </summary>
    public static AngularJump? Find(int dimension, int breaks, Function g, double cut = 0)
    {
        // Lines at odd angles meet breaks across, and never run along one.
        double[] shares = dimension == 2 ? [0.5] : [0.07, 0.21, 0.36, 0.47, 0.59, 0.73, 0.83, 0.94];
        IEnumerable<Func<double, Sample>> lines = shares.Select(share => Line(t => (2 * Math.PI * t, Math.PI * share)));
        if (dimension == 3)
        {
            lines = lines.Concat(shares.Select(share => Line(t => (2 * Math.PI * share, Math.PI * t))));
        }

        var scans = lines.Select(
            line => (Line: line, Samples: Enumerable.Range(0, Steps + 1).Select(i => line(Inside(i))).ToArray())).ToList();
        double size = scans.SelectMany(scan => scan.Samples).Max(sample => Math.Abs(sample.Value));
        return (from scan in scans
                from i in Enumerable.Range(0, Steps)
                from crossing in Crossings(scan.Line, scan.Samples[i], scan.Samples[i + 1])
                where Math.Abs(crossing.Before.Value - crossing.After.Value) > Tolerance * size
                select Describe(crossing.Before, crossing.After, dimension, cut)).FirstOrDefault();

        Func<double, Sample> Line(Func<double, (double Theta, double Phi)> angles) => t =>
        {
            (double theta, double phi) = angles(t);
            bool[] sides = new bool[breaks];
            return new Sample(t, theta, phi, g(theta, phi, sides), sides);
        };

        static double Inside(int step) => 1e-9 + ((1 - 2e-9) * step / Steps);
    }

    private static IEnumerable<(Sample Before, Sample After)> Crossings(Func<double, Sample> line, Sample start, Sample end)
    {
        for (int found = 0; found < MostBreaksInStep && !start.Sides.SequenceEqual(end.Sides); found++)
        {
            Sample before = start, after = end;
            for (int i = 0; i < Halvings; i++)
            {
                Sample middle = line((before.Along + after.Along) / 2);
                (before, after) = middle.Sides.SequenceEqual(before.Sides) ? (middle, after) : (before, middle);
            }

            // Two comparisons with one limit, such as < and >, leave a sliver between them that is no piece.
            start = line(Math.Min(after.Along + 1e-14, end.Along));
            yield return (line(before.Along - 1e-14), start);
        }
    }

    private static AngularJump Describe(Sample before, Sample after, int dimension, double cut) => new(
        Math.Max(0, Enumerable.Range(0, before.Sides.Length).ToList().FindIndex(i => before.Sides[i] != after.Sides[i])),
        string.Format(
            CultureInfo.InvariantCulture, dimension == 2 ? "theta = {0:G6}" : "theta = {0:G6}, phi = {1:G6}",
            Math.Round(after.Theta + cut, 9) + 0.0, after.Phi),
        before.Value,
        after.Value);

    private sealed record Sample(double Along, double Theta, double Phi, double Value, bool[] Sides);
}
