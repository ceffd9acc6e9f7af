import { posixQuote } from '../../system/shell-quote.js';
import { labelsOf, type Project } from '../evidence.js';
import { plainText } from '../files/formats.js';
import { isBelow } from '../files/names.js';
import { filesMatching, type Repository } from '../files/repository.js';

const LANGUAGES = { '.csproj': 'C#', '.fsproj': 'F#', '.vbproj': 'Visual Basic .NET' };
const FRAMEWORKS = {
  '"Microsoft.NET.Sdk.Web"': 'ASP.NET Core',
  '"Microsoft.NET.Sdk.BlazorWebAssembly"': 'Blazor',
  'Include="Microsoft.EntityFrameworkCore': 'Entity Framework Core',
  'Include="Avalonia': 'Avalonia',
  '<UseMaui>true': '.NET MAUI',
  '<UseWPF>true': 'WPF',
};

/** A solution stands for the project files below it. */
export function detectDotnet(repository: Repository): Project[] {
  const projects: Project[] = [];
  for (const folder of repository.folders) {
    const solutions = filesMatching(folder, /\.slnx?$/).sort((a, b) => a.length - b.length);
    const projectFiles = filesMatching(folder, /\.(?:[cf]s|vb)proj$/);
    const [file, ...others] = [...solutions, ...projectFiles];
    if (file === undefined) continue;
    const text = [file, ...projectFiles].map((name) => repository.read(folder, name, plainText)).join('\n');
    const isSolution = solutions.length > 0;
    // Visual Studio keeps C++ projects in solutions too.
    if (text.includes('.vcxproj') && !/\.(?:[cf]s|vb)proj/.test(text) && projectFiles.length === 0) continue;
    // dotnet refuses to choose among several files.
    const target = others.length > 0 ? ` ${posixQuote(file.startsWith('-') ? `./${file}` : file)}` : '';
    projects.push({
      ecosystem: 'dotnet',
      folder: folder.path,
      file,
      tool: 'dotnet',
      name: file.replace(/\.\w+$/, ''),
      languages: labelsOf(LANGUAGES, (extension) => projectFiles.some((name) => name.endsWith(extension))),
      frameworks: labelsOf(FRAMEWORKS, (sign) => text.includes(sign)),
      tools: ['.NET SDK'],
      conventions: {
        test: (isSolution || /Test\.Sdk|xunit|nunit|mstest/i.test(text)) && `dotnet test${target}`,
        build: `dotnet build${target}`,
      },
      coveredBy: isSolution
        ? undefined
        : projects.find((outer) => /\.slnx?$/.test(outer.file) && isBelow(outer.folder, folder.path))?.folder,
    });
  }
  return projects;
}
