using static System.Math;

namespace DslMesh.Tests.Declarations;

// Run-time parameters, in every kind of type.
internal static partial class Gallery
{
    public enum Mode
    {
        Opening,
        Sliding,
        Both,
    }

    [Decomposition]
    public sealed partial class Wedge(double opening)
    {
        private readonly double alpha = PI / opening;

        [Singular]
        private double Corner(double r, double theta) => Pow(r, alpha) * Sin(alpha * theta);
    }

    [Decomposition]
    public sealed partial record Tip(Frame At, double Gamma, double Inner = 0.25, double Outer = 0.75)
    {
        public double Strength { get; init; } = 1;

        [Singular(Frame = nameof(At))]
        private double Term(double r, double theta) => Strength * Pow(r, Gamma) * Cos(theta / 2) * Cutoff.Smooth(r, Inner, Outer);
    }

    [Decomposition]
    public readonly partial struct Cone(double gamma, Point apex)
    {
        private readonly Point apex = apex;

        [Singular(Frame = nameof(apex))]
        private double Term(double r) => Pow(r, gamma);
    }

    [Decomposition]
    public partial record struct Ridge(double Corner)
    {
        [Singular]
        private readonly double Term(double r, double theta) => r * (theta < Corner ? theta / Corner : (2 * PI - theta) / PI);
    }

    [Decomposition(Dimension = 3)]
    public sealed partial class Assigned
    {
        private readonly double gamma;

        public Assigned(double gamma, bool check = false)
        {
            this.gamma = gamma;
            if (check)
            {
                CheckParameters();
            }
        }

        private Frame Place() => new(new Point(0.1, 0, gamma), axis: new Point(1, 0, 1));

        [Singular(Frame = nameof(Place))]
        private double Term(double r, double theta, double phi) => Pow(r, gamma) * Sin(phi) * Cos(theta - gamma);
    }

    [Decomposition]
    public sealed partial class Choices(Mode mode, string name, int n, float scale, double[]? weights)
    {
        public int Solves { get; private set; }

        [Singular]
        private double ByMode(double r, double theta) => mode switch
        {
            Mode.Opening => Sqrt(r) * Sin(theta / 2),
            Mode.Sliding => Pow(r, 1.5) * Cos(theta / 2),
            Mode.Both => (Sqrt(r) * Log(r)) + r,
            _ => throw new InvalidOperationException(),
        };

        [Singular]
        private double ByArithmetic(double r, double theta)
        {
            int three = 3;
            float tenth = 0.1f;
            return Pow(r, (n / 2) + (three / 2) + (tenth * three) + (scale / 3)) * Sin(n % three * theta) * (int)(scale * 10);
        }

        [Regular]
        private double ByObjects(double x, double y)
        {
            if (weights is null || name == "none")
            {
                return x;
            }

            var (root, steps) = Solve(weights.Sum(weight => weight * n));
            return (weights[1] * Pow(x, n)) + (root * y * y) + steps + new Shape(root).Of(x) + Shape.Scaled(y);
        }

        private (double Root, int Steps) Solve(double square)
        {
            Solves++;
            (double root, int steps) = (square, 0);
            for (; Abs((root * root) - square) > 1e-12; steps++)
            {
                root = (root + (square / root)) / 2;
            }

            return (root, steps);
        }
    }

    public sealed class Shape(double width)
    {
        private static readonly double[] Scales = [2, Sqrt(3)];

        public double Width { get; } = width;

        public static double Scaled(double t, double shift = 0.5) => Scales[1] * Sin(t + shift);

        public double Of(double t) => Exp(-t * t / Width);
    }
}
