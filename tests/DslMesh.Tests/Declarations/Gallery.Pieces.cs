using static System.Math;

namespace DslMesh.Tests.Declarations;

// Piecewise formulas, and the statements and patterns that write them.
internal static partial class Gallery
{
    [Decomposition]
    public sealed partial class Kellogg(double gamma, Frame frame)
    {
        private const double Rho = PI / 4;

        private Frame Center => frame;

        private double Sigma => (PI / 4) - (PI / (2 * gamma));

        [Singular(Frame = nameof(Center))]
        private double Checkerboard(double r, double theta) => Pow(r, gamma) * theta switch
        {
            >= 0 and <= PI / 2 => Cos(((PI / 2) - Sigma) * gamma) * Cos((theta - (PI / 2) + Rho) * gamma),
            <= PI => Cos(Rho * gamma) * Cos((theta - PI + Sigma) * gamma),
            var t when t < 3 * PI / 2 => Cos(Sigma * gamma) * Cos((t - PI - Rho) * gamma),
            <= 2 * PI => Cos(((PI / 2) - Rho) * gamma) * Cos((theta - (3 * PI / 2) - Sigma) * gamma),
            _ => throw new ArgumentOutOfRangeException(nameof(theta)),
        };
    }

    [Decomposition]
    public sealed partial class Statements
    {
        [Singular]
        private static double EarlyReturns(double r, double theta)
        {
            if (r == 0)
            {
                return 0;
            }

            double power = Sqrt(r);
            if (theta < PI)
            {
                return power * theta;
            }

            power *= (2 * PI) - theta;
            return power;
        }

        [Singular]
        private static double Assignments(double r, double theta)
        {
            double g;
            int sign = 1;
            if (theta > PI)
            {
                (g, sign) = (theta - PI, -1);
            }
            else
            {
                g = theta;
            }

            switch (theta)
            {
                case < PI / 2 or > 3 * PI / 2:
                    g += Cos(theta);
                    break;
                default:
                    break;
            }

            return Tent(g) * sign;

            double Tent(double angle) => r * Sin(angle) * Sin(theta);
        }

        [Singular]
        private static double Absolute(double r, double theta, double nx, double ny) =>
            Abs(r * Sin(theta)) + Max(r * nx, 0) + (Sqrt(r) * Min(nx, ny)) + (r * Sign(ny) * ny * ny)
                + (r * ny > 0 ? r * r * ny : 0);

        [Regular]
        private static double Quadrants(double x, double y)
        {
            var (sin, cos) = SinCos(x * y);
            return Clamp(x, -0.5, 0.5) + CopySign(y * y, y) + (x > 0, y > 0) switch
            {
                (true, true) => sin,
                (false, true) or (true, false) => x * y * cos,
                _ => 0,
            };
        }
    }

    [Decomposition]
    public sealed partial class Sectors(double[] heights)
    {
        private static readonly Material[] Materials = [new(1, [0, 2]), new(-3, [0, 0.5])];

        [Singular]
        private static double Folded(double r, double theta) => Sqrt(r) * Cos((theta % (PI / 2)) - (PI / 4));

        [Singular]
        private double Polygon(double r, double theta)
        {
            int sector = (int)(theta / (PI / 2));
            double share = (theta / (PI / 2)) - Floor(2 * theta / PI);
            return r * double.Lerp(heights[sector], heights[(sector + 1) % 4], share);
        }

        [Singular]
        private static double ByMaterial(double r, double theta)
        {
            Material side = theta < PI ? Materials[0] : Materials[1];
            return r * Sin(theta) * (side.Slope + Materials[Min((int)(theta / PI), 1)].Offsets[1]);
        }

        private sealed record Material(double Slope, double[] Offsets);
    }

    [Decomposition]
    public sealed partial class Series(double scale)
    {
        private static readonly double[] Amplitudes = [401.16, 87.66, 17.24, -8.07];

        [Singular]
        private double Motz(double r, double theta)
        {
            double sum = 0;
            for (int k = 0; k < Amplitudes.Length; k++)
            {
                sum += Amplitudes[k] * Pow(r, k + 0.5) * Cos((k + 0.5) * theta) / scale;
            }

            return sum;
        }

        [Regular]
        private double Waves(double x, double y)
        {
            double product = 1;
            foreach (double frequency in new[] { 1, scale / 100 })
            {
                for (int n = 1; n <= 2; n++)
                {
                    if (n % 2 == 0)
                    {
                        product *= Cos(n * frequency * x);
                    }

                    product += Sin(frequency * y) / n;
                }
            }

            return product;
        }
    }
}
