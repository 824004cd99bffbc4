using DslMesh.Tests.Problems;

namespace DslMesh.Tests;

/// <summary>These change the number of threads of the whole process, so they run alone.</summary>
[CollectionDefinition(nameof(ThreadTests), DisableParallelization = true)]
[Collection(nameof(ThreadTests))]
public class ThreadTests
{
    [Fact]
    public void TheNumberOfThreadsChangesNoBit()
    {
        (double[], ErrorNorms, int[]) Run(int threads)
        {
            int before = Parallelism.MaxThreads;
            Parallelism.MaxThreads = threads;
            Mesh mesh = Grading.ToCellCount(Domains.LShape(), new Mixed(1), 2, 30_000);
            LagrangeFunction uh = new LagrangeSpace(mesh, 2).Interpolate(new Mixed(1));
            (double[], ErrorNorms, int[]) result = (uh.Values.ToArray(), uh.ErrorTo(new Mixed(1)), mesh.Cells);
            Parallelism.MaxThreads = before;
            return result;
        }

        var (one, five) = (Run(1), Run(5));
        Assert.Equal(one.Item1, five.Item1);
        Assert.Equal(one.Item2, five.Item2);
        Assert.Equal(one.Item3, five.Item3);
    }
}
